-- The output follows the manual of GHC 9.12; GHC 9.0.2 lacks the extension.
{-# LANGUAGE MultilineStrings #-}
main :: IO ()
main = mapM_ print
  [ """
    one
      two "quoted"

    three\n
    """
  , """first
       second \
       \joined"""
  , """
    \&  kept
      indented

    """
  , """"""
  , ""
  ]
