-- | Parsers of expressions, from tables of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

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

level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = do
  first <- operand
  rightChain first <|> leftChain first <|> single first <|> pure first <?> "operator"
  where
    operand = do
      prefix <- option id (choice [parser | Prefix parser <- operators] <?> "")
      value <- tighter
      postfix <- option id (choice [parser | Postfix parser <- operators] <?> "")
      pure (postfix (prefix value))
    rights = choice [parser | Infix parser AssocRight <- operators]
    lefts = choice [parser | Infix parser AssocLeft <- operators]
    nones = choice [parser | Infix parser AssocNone <- operators]

    rightChain left = (rights <*> pure left <*> (operand >>= \right -> option right (rightChain right)))
      <|> ambiguous "left" lefts <|> ambiguous "non" nones
    leftChain left = (lefts <*> pure left <*> operand >>= \joined -> option joined (leftChain joined))
      <|> ambiguous "right" rights <|> ambiguous "non" nones
    single left = nones <*> pure left <*> operand >>= \joined ->
      ambiguous "right" rights <|> ambiguous "left" lefts <|> ambiguous "non" nones <|> pure joined

ambiguous :: String -> ParsecT s u m operator -> ParsecT s u m a
ambiguous grouping operator = try (operator *> fail ("ambiguous use of a " ++ grouping ++ " associative operator"))
