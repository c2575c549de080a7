-- | The names of Template Haskell that packages declare instances with.
--
-- gmc runs no splice, and nothing else can run a 'Q'. So a 'Q' holds nothing, a quotation is an empty one, and
-- the types of syntax have only the few constructors that instances of 'Lift' use.
module Language.Haskell.TH.Syntax
  ( Q, Quote, Lift (..), liftData, liftString
  , Code (..), TExp (..), unsafeCodeCoerce, unsafeTExpCoerce, unTypeCode
  , Name, mkName, Exp (..), Lit (..), Bytes (..), Dec, Con, Type, Stmt, Pat
  ) where

import Data.Data (Data (..), mkNoRepType)
import Data.Word (Word8)
import Foreign.ForeignPtr (ForeignPtr)

data Q a = Q

instance Functor Q where
  fmap _ _ = Q

instance Applicative Q where
  pure _ = Q
  _ <*> _ = Q

instance Monad Q where
  _ >>= _ = Q

instance MonadFail Q where
  fail _ = Q

class Monad m => Quote m

instance Quote Q

newtype Name = Name String deriving (Eq, Ord)

mkName :: String -> Name
mkName = Name

data Exp = VarE Name | ConE Name | LitE Lit | AppE Exp Exp | ListE [Exp]

data Lit = CharL Char | StringL String | IntegerL Integer | RationalL Rational | StringPrimL [Word8] | BytesPrimL Bytes

data Bytes = Bytes {bytesPtr :: ForeignPtr Word8, bytesOffset :: Word, bytesSize :: Word}

data Dec

data Con

data Type

data Stmt

data Pat

-- lens traverses syntax through these.
instance Data Exp where dataTypeOf _ = mkNoRepType "Exp"
instance Data Dec where dataTypeOf _ = mkNoRepType "Dec"
instance Data Con where dataTypeOf _ = mkNoRepType "Con"
instance Data Type where dataTypeOf _ = mkNoRepType "Type"
instance Data Stmt where dataTypeOf _ = mkNoRepType "Stmt"
instance Data Pat where dataTypeOf _ = mkNoRepType "Pat"

newtype TExp a = TExp {unType :: Exp}

newtype Code m a = Code {examineCode :: m (TExp a)}

unsafeTExpCoerce :: Quote m => m Exp -> m (TExp a)
unsafeTExpCoerce = fmap TExp

unsafeCodeCoerce :: Quote m => m Exp -> Code m a
unsafeCodeCoerce = Code . unsafeTExpCoerce

unTypeCode :: Quote m => Code m a -> m Exp
unTypeCode = fmap unType . examineCode

class Lift t where
  lift :: Quote m => t -> m Exp
  lift _ = error "gmc does not support Template Haskell"
  liftTyped :: Quote m => t -> Code m t
  liftTyped = unsafeCodeCoerce . lift

-- | Lifting does nothing, so it needs nothing of a type's parts. An instance that a package declares is the
-- more specific one.
instance {-# INCOHERENT #-} Lift t

liftData :: (Quote m, Data a) => a -> m Exp
liftData = lift

liftString :: Quote m => String -> m Exp
liftString = pure . LitE . StringL
