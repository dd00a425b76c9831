% FlatZinc keeps neither enums nor the names of all variables. So Gridwright adds to a model a call
% of gridwright_declared for each, and finds what it needs in the constraints that these become.
% The arguments "axis" and "position" keep the compiler from merging calls that look alike.

predicate gridwright_indices(string: name, array[int] of string: labels, int: axis);
predicate gridwright_integers(
  string: name, array[int] of var int: x, array[int] of string: members
);
predicate gridwright_booleans(string: name, array[int] of var bool: x);
predicate gridwright_optionals(
  string: name, array[int] of var int: x, array[int] of string: members, int: missing, bool: truths
);
predicate gridwright_set(
  string: name, array[int] of var bool: x, array[int] of string: members, int: position
);
predicate gridwright_float(string: name);
predicate gridwright_enum(string: name, array[int] of string: members);

% An integer's "enum" is all the integers.
function array[int] of string: gridwright_members(set of $$E: values) =
  if 0 in values then [] else [show(value) | value in values] endif;

predicate gridwright_declared(string: name, array[int] of var $$E: x) =
  gridwright_integers(name, x, gridwright_members(enum_of(x)));

predicate gridwright_declared(string: name, array[int] of var bool: x) =
  gridwright_booleans(name, x);

predicate gridwright_declared(string: name, array[int] of var opt $$E: x) =
  let {
    bool: bounded = length(x) > 0 /\ forall(each in x)(has_bounds(deopt(each)));
    int: missing = if bounded then min(0, min(each in x)(min(dom(each))) - 1) else -2147483647 endif;
  } in
  gridwright_optionals(
    name, [gridwright_or_else(each, missing, bounded) | each in x],
    gridwright_members(enum_of(x)), missing, false
  );

function var int: gridwright_or_else(var opt int: x, int: missing, bool: bounded) :: promise_total =
  let {
    var if bounded then dom(x) union {missing} else missing..-missing endif: value;
    constraint absent(x) <-> value = missing;
    constraint occurs(x) -> value = deopt(x);
  } in value;

predicate gridwright_declared(string: name, array[int] of var opt bool: x) =
  gridwright_optionals(
    name, [if occurs(each) then bool2int(deopt(each)) else -1 endif | each in x], [], -1, true
  );

predicate gridwright_declared(string: name, array[int] of var set of $$E: x) =
  forall(i in index_set(x))(
    gridwright_set(
      name, [value in x[i] | value in ub(x[i])],
      [show(to_enum(enum_of(x), value)) | value in ub(x[i])], i
    )
  );

predicate gridwright_declared(string: name, array[int] of var opt float: x) =
  gridwright_float(name);
