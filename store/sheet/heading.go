package sheet

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column is something that an import reads about an owner.
type Column string

// A file needs Email, and either Name or both Family and Given.
const (
	Name   Column = "name"
	Family Column = "family"
	Given  Column = "given"
	Email  Column = "email"
	Phone  Column = "phone"
	Kind   Column = "kind"
	Status Column = "status"
)

// Columns lists them all.
var Columns = []Column{Name, Family, Given, Email, Phone, Kind, Status}

// headings are in folded form. A column's later lists are tried only if the file has none from the earlier.
var headings = map[Column][][]string{
	Name: {
		strings.Fields("name fullname ownername ownersname ownerfullname customername 名前 お名前 氏名 ご氏名 姓名 オーナー名 オーナー氏名 顧客名 契約者名"),
		strings.Fields("displayname contactname owner customer 名称 オーナー 所有者 所有者名 担当者名"),
	},
	Family: {strings.Fields("lastname familyname surname 姓 名字 苗字")},
	Given:  {strings.Fields("firstname givenname forename 名")},
	Email: {
		strings.Fields("email emailaddress mail mailaddress owneremail メール メールアドレス eメール eメールアドレス emailアドレス mailアドレス 電子メール 電子メールアドレス メアド"),
		strings.Fields("contactemail primaryemail email1 連絡先メール 連絡先メールアドレス"),
	},
	Phone: {
		strings.Fields("phone phonenumber phoneno tel telno telephone telephonenumber 電話 電話番号 お電話番号"),
		strings.Fields("mobile mobilephone mobilenumber cell cellphone contactnumber 携帯 携帯電話 携帯番号 携帯電話番号 連絡先電話番号"),
	},
	Kind:   {strings.Fields("kind ownerkind ownertype 種別 オーナー種別 個人法人"), strings.Fields("type 区分")},
	Status: {strings.Fields("status 状態 ステータス")},
}

// remark matches a heading's aside, as in "氏名（必須）" or "E-mail [required]".
var remark = regexp.MustCompile(`\(.*?\)|\[.*?\]|【.*?】|※.*`)

// fold leaves the letters and digits of a word, half-width and in lower case.
func fold(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(word))
}

// foldBare is fold without asides.
func foldBare(heading string) string {
	return fold(remark.ReplaceAllString(norm.NFKC.String(heading), ""))
}
