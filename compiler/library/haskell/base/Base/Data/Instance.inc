-- The methods of the library's instances of Data, by the shape of the type. `name` is the type's, `con` is its
-- constructor, and `labels` is a string of the names of the fields.

#define SOLE(name, con, labels) toConstr = soleConstr; dataTypeOf _ = algebraic "name" [con ++ " " ++ labels]
#define FIELDS1(name, con, labels) SOLE(name, "con", labels); \
  gfoldl k z (con a) = z con `k` a; gunfold k z _ = k (z con)
#define FIELDS2(name, con, labels) SOLE(name, "con", labels); \
  gfoldl k z ((con) a b) = z (con) `k` a `k` b; gunfold k z _ = k (k (z (con)))
#define CAST1 dataCast1 f = gcast1 f
#define CAST2 dataCast2 f = gcast2 f
