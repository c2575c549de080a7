-- | Parsers of expressions, from tables of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Control.Applicative ((<**>))
import Text.Parsec.Combinator
import Text.Parsec.Prim

-- | How a chain of binary operators of one precedence groups.
data Assoc = AssocNone | AssocLeft | AssocRight

-- | The parser of an operator, which gives its meaning.
data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

-- | The operators of each precedence, from the one that binds tightest.
type OperatorTable s u m a = [[Operator s u m a]]

-- | The parser of expressions with these operators and this parser of operands.
buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table simplest = foldl level simplest table

-- | One precedence. Its first binary operator decides how the chain groups, and the others must agree.
level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = operand <**> anyChain
  where
    anyChain = option id (choice (map chain groupings)) <?> "operator"

    operand = withPostfix (withPrefix tighter)
    withPrefix parser = case [operator | Prefix operator <- operators] of
      [] -> parser
      prefixes -> unary prefixes <*> parser
    withPostfix parser = case [operator | Postfix operator <- operators] of
      [] -> parser
      postfixes -> parser <**> unary postfixes
    unary alternatives = option id (choice alternatives <?> "")

    groupings =
      [ (assoc, choice alike)
      | assoc <- [AssocRight, AssocLeft, AssocNone]
      , alike@(_ : _) <- [[operator | Infix operator other <- operators, describe other == describe assoc]]
      ]
    chain (assoc, operator) = flip (combine assoc) <$> links
      where
        links = ((\f x rest -> (f, x) : rest) <$> operator <*> operand <*> option [] further) <|> clash rivals
        further = case assoc of { AssocNone -> clash groupings; _ -> links }
        rivals = filter ((/= describe assoc) . describe . fst) groupings

    clash others = choice [try (operator *> fail (ambiguous assoc)) | (assoc, operator) <- others]
    ambiguous assoc = "ambiguous use of a " ++ describe assoc ++ " associative operator"

describe :: Assoc -> String
describe AssocNone = "non"
describe AssocLeft = "left"
describe AssocRight = "right"

-- | The value of an operand that is followed by operators, each with its right operand.
combine :: Assoc -> a -> [(a -> a -> a, a)] -> a
combine AssocRight first links = foldr (\(f, x) after left -> f left (after x)) id links first
combine _ first links = foldl (\left (f, x) -> f left x) first links
