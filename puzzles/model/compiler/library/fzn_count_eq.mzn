predicate gridwright_count(array[int] of var int: x, int: value, var int: count);

predicate fzn_count_eq(array[int] of var int: x, var int: value, var int: count) =
  if is_fixed(value) then gridwright_count(x, fix(value), count)
  else count = sum(each in x)(bool2int(each = value)) endif;
