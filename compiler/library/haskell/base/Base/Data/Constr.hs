-- | Descriptions of types and of their constructors.
module Base.Data.Constr
  ( DataType, DataRep (..), mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , dataTypeName, dataTypeRep, isAlgType, isNorepType, dataTypeConstrs, indexConstr, maxConstrIndex
  , Constr, ConIndex, ConstrRep (..), Fixity (..), mkConstr, mkConstrTag, mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, constrRep, constrFields, constrFixity, constrIndex, showConstr, readConstr, repConstr
  , tyconUQname, tyconModule
  ) where

import Data.List (dropWhileEnd, elemIndex, find)
import Data.Maybe (fromMaybe)
import Text.Read (readMaybe)

-- | A type: its name, and what its values are.
data DataType = DataType { tycon :: String, datarep :: DataRep }
  deriving Show

-- | What the values of a type are: applications of constructors, literals, or a secret.
data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

-- | A constructor, or a literal. Two are equal if their representations are, whatever their types.
data Constr = Constr DataType String ConstrRep (Maybe Syntax)

-- | How a constructor is declared. A literal is not.
data Syntax = Syntax { labels :: [String], fixity :: Fixity }

-- | The position of a constructor in its type, from 1.
type ConIndex = Int

-- | What tells a constructor from the others of its type.
data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

-- | Where a constructor is written.
data Fixity = Prefix | Infix
  deriving (Eq, Show)

instance Eq Constr where one == other = constrRep one == constrRep other
instance Show Constr where show = showConstr

-- | A type with these constructors.
mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

-- | A type of whole numbers, of fractions, of characters, or without a public representation.
mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

-- | Whether a type has constructors, and whether it has no public representation.
isAlgType, isNorepType :: DataType -> Bool
isAlgType owner = case datarep owner of { AlgRep _ -> True; _ -> False }
isNorepType owner = datarep owner == NoRep

-- | The constructors of a type that has some.
dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs = constructorsFor "dataTypeConstrs"

-- | The constructor at a position.
indexConstr :: DataType -> ConIndex -> Constr
indexConstr owner position = constructorsFor "indexConstr" owner !! (position - 1)

-- | The number of constructors.
maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . constructorsFor "maxConstrIndex"

constructorsFor :: String -> DataType -> [Constr]
constructorsFor _ (DataType _ (AlgRep constructors)) = constructors
constructorsFor function owner = unsupported function owner "an algebraic"

unsupported :: String -> DataType -> String -> a
unsupported function owner sort = errorWithoutStackTrace $
  concat ["Data.Data.", function, " is not supported for ", tycon owner, ", as it is not ", sort, " data type."]

-- | A constructor of a type that lists it, with its name and the names of its fields.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr owner name = mkConstrTag owner name (maybe unlisted (+ 1) position)
  where
    position = elemIndex name (map showConstr (dataTypeConstrs owner))
    unlisted = errorWithoutStackTrace ("Data.Data.mkConstr: couldn't find constructor " ++ name)

-- | 'mkConstr', given the position.
mkConstrTag :: DataType -> String -> ConIndex -> [String] -> Fixity -> Constr
mkConstrTag owner name position fields place = Constr owner name (AlgConstr position) (Just (Syntax fields place))

-- | The literal of a whole number.
mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr owner n
  | datarep owner == IntRep = Constr owner (show n) (IntConstr (toInteger n)) Nothing
  | otherwise = unsupported "mkIntegralConstr" owner "an Integral"

-- | The literal of a fraction.
mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr owner x
  | datarep owner == FloatRep = Constr owner (show x) (FloatConstr (toRational x)) Nothing
  | otherwise = unsupported "mkRealConstr" owner "a Real"

-- | The literal of a character.
mkCharConstr :: DataType -> Char -> Constr
mkCharConstr owner c
  | datarep owner == CharRep = Constr owner (show c) (CharConstr c) Nothing
  | otherwise = unsupported "mkCharConstr" owner "an Char"

constrType :: Constr -> DataType
constrType (Constr owner _ _ _) = owner

showConstr :: Constr -> String
showConstr (Constr _ name _ _) = name

constrRep :: Constr -> ConstrRep
constrRep (Constr _ _ rep _) = rep

-- | The names of a record's fields.
constrFields :: Constr -> [String]
constrFields = labels . syntaxFor "confields"

constrFixity :: Constr -> Fixity
constrFixity = fixity . syntaxFor "confixity"

syntaxFor :: String -> Constr -> Syntax
syntaxFor part (Constr _ _ _ syntax) = fromMaybe (errorWithoutStackTrace ("Data.Data." ++ part)) syntax

-- | The position of a constructor that is no literal.
constrIndex :: Constr -> ConIndex
constrIndex (Constr _ _ (AlgConstr position) _) = position
constrIndex literal = unsupported "constrIndex" (constrType literal) "an algebraic"

-- | The constructor or the literal of a type that is written so.
readConstr :: DataType -> String -> Maybe Constr
readConstr owner text = case datarep owner of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> literal IntConstr
  FloatRep -> literal (FloatConstr . toRational @Double)
  CharRep -> literal CharConstr
  NoRep -> Nothing
  where
    literal :: Read a => (a -> ConstrRep) -> Maybe Constr
    literal represent = (\value -> Constr owner text (represent value) Nothing) <$> readMaybe text

-- | The constructor of a type that has this representation.
repConstr :: DataType -> ConstrRep -> Constr
repConstr owner rep = case rep of
  AlgConstr position | isAlgType owner -> indexConstr owner position
  IntConstr n | datarep owner == IntRep -> mkIntegralConstr owner n
  FloatConstr x | datarep owner == FloatRep -> mkRealConstr owner x
  CharConstr c | datarep owner == CharRep -> mkCharConstr owner c
  _ -> errorWithoutStackTrace "Data.Data.repConstr: The given ConstrRep does not fit to the given DataType."

-- | What follows the last dot of a qualified name, and what comes before it.
tyconUQname, tyconModule :: String -> String
tyconUQname = reverse . takeWhile (/= '.') . reverse
tyconModule name = let qualifier = dropWhileEnd (/= '.') name in take (length qualifier - 1) qualifier
