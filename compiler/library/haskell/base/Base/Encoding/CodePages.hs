-- | The code pages of one byte a character. Each is ASCII below 128, and its string has the characters from there
-- on, with U+FFFD for a byte that has none. This prints such a string:
--
-- > python3 -c "print(bytes(range(128, 256)).decode('cp1252', 'replace'))"
module Base.Encoding.CodePages (codePages) where

-- | By name, in capitals and without punctuation.
codePages :: [(String, String)]
codePages =
  [ ("ISO88592", controls
      "\xa0Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\xadŽŻ°ą˛ł´ľśˇ¸šşťź˝žżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řů\
      \úűüýţ˙")
  , ("ISO88593", controls
      "\xa0Ħ˘£¤\xfffdĤ§¨İŞĞĴ\xad\xfffdŻ°ħ²³´µĥ·¸ışğĵ½\xfffdżÀÁÂ\xfffdÄĊĈÇÈÉÊËÌÍÎÏ\xfffdÑÒÓÔĠÖ×ĜÙÚÛÜŬŜßà\
      \áâ\xfffdäċĉçèéêëìíîï\xfffdñòóôġö÷ĝùúûüŭŝ˙")
  , ("ISO88594", controls
      "\xa0ĄĸŖ¤ĨĻ§¨ŠĒĢŦ\xadŽ¯°ą˛ŗ´ĩļˇ¸šēģŧŊžŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎĪĐŅŌĶÔÕÖ×ØŲÚÛÜŨŪßāáâãäåæįčéęëėíîīđņōķôõö÷øų\
      \úûüũū˙")
  , ("ISO88595", controls
      "\xa0ЁЂЃЄЅІЇЈЉЊЋЌ\xadЎЏАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя№ёђѓєѕіїјљ\
      \њћќ§ўџ")
  , ("ISO88596", controls
      "\xa0\xfffd\xfffd\xfffd¤\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd،\xad\xfffd\xfffd\xfffd\xfffd\
      \\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\x61b\xfffd\xfffd\xfffd\x61f\xfffd\x621\
      \\x622\x623\x624\x625\x626\x627\x628\x629\x62a\x62b\x62c\x62d\x62e\x62f\x630\x631\x632\x633\x634\
      \\x635\x636\x637\x638\x639\x63a\xfffd\xfffd\xfffd\xfffd\xfffd\x640\x641\x642\x643\x644\x645\x646\
      \\x647\x648\x649\x64a\x64b\x64c\x64d\x64e\x64f\x650\x651\x652\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\
      \\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd")
  , ("ISO88597", controls
      "\xa0‘’£€₯¦§¨©ͺ«¬\xad\xfffd―°±²³΄΅Ά·ΈΉΊ»Ό½ΎΏΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\xfffdΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξο\
      \πρςστυφχψωϊϋόύώ\xfffd")
  , ("ISO88598", controls
      "\xa0\xfffd¢£¤¥¦§¨©×«¬\xad®¯°±²³´µ¶·¸¹÷»¼½¾\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\
      \\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\
      \\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd‗\x5d0\x5d1\x5d2\x5d3\x5d4\x5d5\x5d6\x5d7\x5d8\x5d9\
      \\x5da\x5db\x5dc\x5dd\x5de\x5df\x5e0\x5e1\x5e2\x5e3\x5e4\x5e5\x5e6\x5e7\x5e8\x5e9\x5ea\xfffd\
      \\xfffd\x200e\x200f\xfffd")
  , ("ISO88599", controls
      "\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏĞÑÒÓÔÕÖ×ØÙÚÛÜİŞßàáâãäåæçèéêëìíîïğñòóôõö÷øù\
      \úûüışÿ")
  , ("ISO885910", controls
      "\xa0ĄĒĢĪĨĶ§ĻĐŠŦŽ\xadŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøų\
      \úûüýþĸ")
  , ("ISO885911", controls
      "\xa0กขฃคฅฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษสหฬอฮฯะ\xe31าำ\xe34\xe35\xe36\xe37\xe38\xe39\xe3a\
      \\xfffd\xfffd\xfffd\xfffd฿เแโใไๅๆ\xe47\xe48\xe49\xe4a\xe4b\xe4c\xe4d\xe4e๏๐๑๒๓๔๕๖๗๘๙๚๛\xfffd\
      \\xfffd\xfffd\xfffd")
  , ("ISO885913", controls
      "\xa0”¢£¤„¦§Ø©Ŗ«¬\xad®Æ°±²³“µ¶·ø¹ŗ»¼½¾æĄĮĀĆÄÅĘĒČÉŹĖĢĶĪĻŠŃŅÓŌÕÖ×ŲŁŚŪÜŻŽßąįāćäåęēčéźėģķīļšńņóōõö÷ųł\
      \śūüżž’")
  , ("ISO885914", controls
      "\xa0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\xad®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøù\
      \úûüýŷÿ")
  , ("ISO885915", controls
      "\xa0¡¢£€¥Š§š©ª«¬\xad®¯°±²³Žµ¶·ž¹º»ŒœŸ¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øù\
      \úûüýþÿ")
  , ("ISO885916", controls
      "\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűù\
      \úûüęțÿ")
  , ("CP437",
      "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
      \αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0")
  , ("CP850",
      "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
      \ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0")
  , ("CP852",
      "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀\
      \ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0")
  , ("CP866",
      "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
      \рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\xa0")
  , ("CP874",
      "€\xfffd\xfffd\xfffd\xfffd…\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd‘’“”\
      \•–—\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xfffd\xa0กขฃคฅฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษ\
      \สหฬอฮฯะ\xe31าำ\xe34\xe35\xe36\xe37\xe38\xe39\xe3a\xfffd\xfffd\xfffd\xfffd฿เแโใไๅๆ\xe47\xe48\xe49\
      \\xe4a\xe4b\xe4c\xe4d\xe4e๏๐๑๒๓๔๕๖๗๘๙๚๛\xfffd\xfffd\xfffd\xfffd")
  , ("CP1250",
      "€\xfffd‚\xfffd„…†‡\xfffd‰Š‹ŚŤŽŹ\xfffd‘’“”•–—\xfffd™š›śťžź\xa0ˇ˘Ł¤Ą¦§¨©Ş«¬\xad®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľżŔ\
      \ÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙")
  , ("CP1251",
      "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\xfffd™љ›њќћџ\xa0ЎўЈ¤Ґ¦§Ё©Є«¬\xad®Ї°±Ііґµ¶·ё№є»јЅѕїАБВГДЕЖЗИЙКЛМНОПРСТУФ\
      \ХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя")
  , ("CP1252",
      "€\xfffd‚ƒ„…†‡ˆ‰Š‹Œ\xfffdŽ\xfffd\xfffd‘’“”•–—˜™š›œ\xfffdžŸ\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶·¸¹º»¼½¾¿À\
      \ÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ")
  , ("CP1253",
      "€\xfffd‚ƒ„…†‡\xfffd‰\xfffd‹\xfffd\xfffd\xfffd\xfffd\xfffd‘’“”•–—\xfffd™\xfffd›\xfffd\xfffd\xfffd\
      \\xfffd\xa0΅Ά£¤¥¦§¨©\xfffd«¬\xad®―°±²³΄µ¶·ΈΉΊ»Ό½ΎΏΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\xfffdΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθι\
      \κλμνξοπρςστυφχψωϊϋόύώ\xfffd")
  , ("CP1254",
      "€\xfffd‚ƒ„…†‡ˆ‰Š‹Œ\xfffd\xfffd\xfffd\xfffd‘’“”•–—˜™š›œ\xfffd\xfffdŸ\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶\
      \·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏĞÑÒÓÔÕÖ×ØÙÚÛÜİŞßàáâãäåæçèéêëìíîïğñòóôõö÷øùúûüışÿ")
  , ("CP1255",
      "€\xfffd‚ƒ„…†‡ˆ‰\xfffd‹\xfffd\xfffd\xfffd\xfffd\xfffd‘’“”•–—˜™\xfffd›\xfffd\xfffd\xfffd\xfffd\xa0\
      \¡¢£₪¥¦§¨©×«¬\xad®¯°±²³´µ¶·¸¹÷»¼½¾¿\x5b0\x5b1\x5b2\x5b3\x5b4\x5b5\x5b6\x5b7\x5b8\x5b9\xfffd\x5bb\
      \\x5bc\x5bd\x5be\x5bf\x5c0\x5c1\x5c2\x5c3\x5f0\x5f1\x5f2\x5f3\x5f4\xfffd\xfffd\xfffd\xfffd\xfffd\
      \\xfffd\xfffd\x5d0\x5d1\x5d2\x5d3\x5d4\x5d5\x5d6\x5d7\x5d8\x5d9\x5da\x5db\x5dc\x5dd\x5de\x5df\
      \\x5e0\x5e1\x5e2\x5e3\x5e4\x5e5\x5e6\x5e7\x5e8\x5e9\x5ea\xfffd\xfffd\x200e\x200f\xfffd")
  , ("CP1256",
      "€\x67e‚ƒ„…†‡ˆ‰\x679‹Œ\x686\x698\x688\x6af‘’“”•–—\x6a9™\x691›œ\x200c\x200d\x6ba\xa0،¢£¤¥¦§¨©\x6be\
      \«¬\xad®¯°±²³´µ¶·¸¹\x61b»¼½¾\x61f\x6c1\x621\x622\x623\x624\x625\x626\x627\x628\x629\x62a\x62b\
      \\x62c\x62d\x62e\x62f\x630\x631\x632\x633\x634\x635\x636×\x637\x638\x639\x63a\x640\x641\x642\x643\
      \à\x644â\x645\x646\x647\x648çèéêë\x649\x64aîï\x64b\x64c\x64d\x64eô\x64f\x650÷\x651ù\x652ûü\x200e\
      \\x200f\x6d2")
  , ("CP1257",
      "€\xfffd‚\xfffd„…†‡\xfffd‰\xfffd‹\xfffd¨ˇ¸\xfffd‘’“”•–—\xfffd™\xfffd›\xfffd¯˛\xfffd\xa0\xfffd¢£¤\
      \\xfffd¦§Ø©Ŗ«¬\xad®Æ°±²³´µ¶·ø¹ŗ»¼½¾æĄĮĀĆÄÅĘĒČÉŹĖĢĶĪĻŠŃŅÓŌÕÖ×ŲŁŚŪÜŻŽßąįāćäåęēčéźėģķīļšńņóōõö÷ųłśūü\
      \żž˙")
  , ("KOI8R",
      "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\xa0⌡°²·÷═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©юабцдефгхийклмнопярстужвьызшэ\
      \щчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ")
  , ("KOI8U",
      "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\xa0⌡°²·÷═║╒ёє╔ії╗╘╙╚╛ґ╝╞╟╠╡ЁЄ╣ІЇ╦╧╨╩╪Ґ╬©юабцдефгхийклмнопярстужвьызшэ\
      \щчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ")
  , ("MACINTOSH",
      "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…\xa0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹\
      \›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\xf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ")
  ]
  where controls rest = ['\x80' .. '\x9f'] ++ rest
