-- Long, short, bundled, abbreviated and wrong options, and the usage text.
import System.Console.GetOpt

options :: [OptDescr String]
options =
  [ Option "v" ["verbose"] (NoArg "verbose") "say more\nand more"
  , Option "V?" ["version", "release"] (NoArg "version") "show the version"
  , Option "o" ["output"] (OptArg (maybe "stdout" ("to " ++)) "FILE") ""
  , Option "n" ["name"] (ReqArg ("name " ++) "USER") "who"
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage:" options)
  sequence_
    [ print (getOpt order options (words line))
    | order <- [RequireOrder, Permute, ReturnInOrder ("plain " ++)]
    , line <- ["a -v - -- -V", "-vVofile -o x -nme -n you", "--ver --verb --out=f --name me --name= --nope=1 -xv", "--verbose=1 -n"]
    ]
