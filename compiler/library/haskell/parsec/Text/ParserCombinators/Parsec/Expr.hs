-- | Parsers of expressions in lists of tokens, from tables of operators.
module Text.ParserCombinators.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Expr (Assoc (..))
import qualified Text.Parsec.Expr as General
import Text.Parsec.String (GenParser)

-- | The parser of an operator, which gives its meaning.
data Operator t u a
  = Infix (GenParser t u (a -> a -> a)) Assoc
  | Prefix (GenParser t u (a -> a))
  | Postfix (GenParser t u (a -> a))

-- | The operators of each precedence, from the one that binds tightest.
type OperatorTable t u a = [[Operator t u a]]

-- | The parser of expressions with these operators and this parser of operands.
buildExpressionParser :: OperatorTable t u a -> GenParser t u a -> GenParser t u a
buildExpressionParser = General.buildExpressionParser . map (map general)
  where
    general (Infix parser grouping) = General.Infix parser grouping
    general (Prefix parser) = General.Prefix parser
    general (Postfix parser) = General.Postfix parser
