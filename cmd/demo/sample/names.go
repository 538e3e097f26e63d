package sample

import "strings"

// RareSurnames belong to one owner each, spread evenly from the oldest to the newest.
var RareSurnames = strings.Fields(`
	Quennell Ashgrove Yarborough Drinkwater Featherby Thistlewood Oakhurst Pemberton Wyndham Kettleby
	Lockridge Vandersloot Ravenscroft Inglethorpe Zabriskie Ullswater Jessop Huxtable Nightingale Blythewood`)

var japaneseSurnames = names(`
	佐藤:sato 鈴木:suzuki 高橋:takahashi 田中:tanaka 伊藤:ito 渡辺:watanabe 山本:yamamoto 中村:nakamura 小林:kobayashi 加藤:kato
	吉田:yoshida 山田:yamada 佐々木:sasaki 山口:yamaguchi 松本:matsumoto 井上:inoue 木村:kimura 林:hayashi 斎藤:saito 清水:shimizu
	山崎:yamazaki 森:mori 池田:ikeda 橋本:hashimoto 阿部:abe 石川:ishikawa 山下:yamashita 中島:nakajima 石井:ishii 小川:ogawa
	前田:maeda 岡田:okada 長谷川:hasegawa 藤田:fujita 後藤:goto 近藤:kondo 村上:murakami 遠藤:endo 青木:aoki 坂本:sakamoto
	福田:fukuda 太田:ota 西村:nishimura 藤井:fujii 金子:kaneko 岡本:okamoto 藤原:fujiwara 中野:nakano 三浦:miura 原田:harada
	中川:nakagawa 松田:matsuda 竹内:takeuchi 小野:ono 田村:tamura 中山:nakayama 和田:wada 石田:ishida 森田:morita 上田:ueda
	原:hara 内田:uchida 柴田:shibata 酒井:sakai 宮崎:miyazaki 横山:yokoyama 高木:takagi 安藤:ando 宮本:miyamoto 大野:ohno
	小島:kojima 谷口:taniguchi 工藤:kudo 今井:imai 高田:takada 丸山:maruyama 増田:masuda 杉山:sugiyama 村田:murata 大塚:otsuka
	新井:arai 平野:hirano 河野:kono 野口:noguchi 武田:takeda 松井:matsui 千葉:chiba 菅原:sugawara 久保:kubo 五十嵐:igarashi`)

var japaneseGivenNames = names(`
	翔太:shota 陽子:yoko 誠:makoto 恵子:keiko 大輔:daisuke 美咲:misaki 健一:kenichi 由美:yumi 拓也:takuya 愛:ai
	浩:hiroshi 直子:naoko 直樹:naoki さくら:sakura 蓮:ren 結衣:yui 隆:takashi 智子:tomoko 和也:kazuya 彩:aya
	悠真:yuma 陽菜:hina 学:manabu 裕子:yuko 達也:tatsuya 麻衣:mai 修:osamu 真由美:mayumi 亮:ryo ひかり:hikari
	健太:kenta 千尋:chihiro 茂:shigeru 明美:akemi 大和:yamato 葵:aoi 剛:tsuyoshi 香織:kaori 雄介:yusuke あゆみ:ayumi
	博之:hiroyuki 七海:nanami 湊:minato 美穂:miho 哲也:tetsuya エリカ:erika 進:susumu 幸子:sachiko 颯太:sota ユリ:yuri
	正人:masato 凛:rin 聡:satoshi 舞子:maiko 一郎:ichiro 久美子:kumiko 光:hikaru 奈々:nana 勇気:yuki マリ:mari`)

var surnames = names(`
	Smith Johnson Brown Taylor Williams Jones Miller Davis Wilson Anderson Thomas Moore Martin Lee Thompson White
	Harris Clark Lewis Robinson Walker Young Allen King Wright Scott Hill Green Adams Baker Nelson Carter
	Mitchell Roberts Turner Phillips Campbell Parker Evans Edwards Collins Stewart Morris Rogers Reed Cook Morgan Bell
	Murphy Bailey Cooper Howard Ward Cox Richardson Wood Watson Brooks Bennett Gray Hughes Price Sanders Foster
	García Martínez Rodríguez Nguyen Kim Chen Patel Singh O'Brien O'Connor Müller Dubois Rossi Kowalski Sørensen Silva
	Okafor Haddad Ivanov Novák Lindgren Fernández Schmidt Lefèvre Hoang Mensah`)

var givenNames = names(`
	James Mary John Emma Robert Olivia Michael Sarah David Emily William Sophia Daniel Anna Thomas Grace
	Matthew Laura Andrew Hannah Joseph Chloe Henry Alice Samuel Julia Oliver Lucy George Rachel Jack Megan
	Liam Isla Noah Amelia Ethan Nora Lucas Clara Owen Ruby Peter Helen Simon Diana Victor Irene
	José Zoë André Renée Björn Inés Ravi Priya Wei Mei Omar Leila`)

var wards = names(`
	渋谷:Shibuya 新宿:Shinjuku 世田谷:Setagaya 目黒:Meguro 品川:Shinagawa 杉並:Suginami 中野:Nakano 練馬:Nerima 江東:Koto 台東:Taito`)

var (
	japaneseFirms = []string{"株式会社%s不動産", "有限会社%s商店", "%sパーキング株式会社", "合同会社%s企画"}
	englishFirms  = []string{"%s Parking Ltd", "%s & Sons", "%s Properties", "%s Garages"}
)
