% Global constraints that are decomposed. A model's own definition of one of these names wins.

% The nodes that do not point at themselves form one circuit. Each of them has a place in it,
% counted from the first such node.
predicate subcircuit(array[int] of var int: x) =
  let {
    set of int: NODE = index_set(x);
    var 0..length(x): size;
    array[NODE] of var 0..length(x): place;
  } in
  alldifferent(x) /\ alldifferent_except_0(place) /\ size = sum(i in NODE)(x[i] != i) /\
  forall(i in NODE)(
    x[i] in NODE /\ place[i] <= size /\ (x[i] = i <-> place[i] = 0) /\
    (x[i] = i \/ place[x[i]] = if place[i] = size then 1 else place[i] + 1 endif) /\
    (place[i] <= 1 \/ exists(j in NODE where j < i)(x[j] != j))
  );

predicate sliding_sum(int: low, int: high, int: width, array[int] of var int: x) =
  forall(i in index_set(x) where i + width - 1 in index_set(x))(
    let { var int: window = sum(j in i..i + width - 1)(x[j]) } in low <= window /\ window <= high
  );

predicate value_precede(int: earlier, int: later, array[int] of var int: x) =
  forall(i in index_set(x))(x[i] != later \/ exists(j in min(index_set(x))..i - 1)(x[j] = earlier));

predicate value_precede_chain(array[int] of int: chain, array[int] of var int: x) =
  forall(k in index_set(chain) where k + 1 in index_set(chain))(
    value_precede(chain[k], chain[k + 1], x)
  );

predicate seq_precede_chain(array[int] of var int: x) =
  forall(i in index_set(x))(x[i] <= 1 + max([0] ++ [x[j] | j in min(index_set(x))..i - 1]));

function var int: gridwright_load(int: b, array[int] of var int: bin, array[int] of int: weight) =
  assert(
    index_set(bin) = index_set(weight), "the bins and the weights need one index set",
    sum(i in index_set(bin))(weight[i] * (bin[i] = b))
  );

predicate bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  length(bin) = 0 \/ forall(b in dom_array(bin))(gridwright_load(b, bin, weight) <= capacity);

predicate bin_packing_capa(
  array[int] of int: capacity, array[int] of var int: bin, array[int] of int: weight
) =
  forall(each in bin)(each in index_set(capacity)) /\
  forall(b in index_set(capacity))(gridwright_load(b, bin, weight) <= capacity[b]);

predicate bin_packing_load(
  array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight
) =
  forall(each in bin)(each in index_set(load)) /\ sum(load) = sum(weight) /\
  forall(b in index_set(load))(load[b] = gridwright_load(b, bin, weight));

function array[int] of var int: bin_packing_load(
  array[int] of var int: bin, array[int] of int: weight
) =
  let { set of int: BIN = lb_array(bin)..ub_array(bin) } in
  array1d(BIN, [gridwright_load(b, bin, weight) | b in BIN]);

predicate knapsack(
  array[int] of int: weight, array[int] of int: profit, array[int] of var int: x,
  var int: total_weight, var int: total_profit
) =
  forall(each in x)(each >= 0) /\
  total_weight = sum(i in index_set(x))(weight[i] * x[i]) /\
  total_profit = sum(i in index_set(x))(profit[i] * x[i]);

% Equal values keep their order.
predicate arg_sort(array[int] of var int: x, array[int] of var int: order) =
  assert(index_set(order) = 1..length(x), "the order needs the index set 1..length(x)") /\
  alldifferent(order) /\ forall(each in order)(each in index_set(x)) /\
  forall(k in 2..length(x))(x[order[k - 1]] + (order[k - 1] > order[k]) <= x[order[k]]);

function array[int] of var int: arg_sort(array[int] of var int: x) :: promise_total =
  if is_fixed(x) then sort_by([i | i in index_set(x)], fix(x))
  else
    let { array[1..length(x)] of var index_set(x): order; constraint arg_sort(x, order) } in order
  endif;

function var int: arg_max(array[int] of var int: x) =
  let { var int: most = max(x); int: last = max(index_set(x)) } in
  min(i in index_set(x))(if x[i] = most then i else last endif);

function var int: arg_min(array[int] of var int: x) =
  arg_max(array1d(index_set(x), [-each | each in x]));

predicate symmetric_all_different(array[int] of var int: x) = inverse(x, x);

predicate lex2(array[int, int] of var int: x) =
  let { set of int: ROW = index_set_1of2(x); set of int: COLUMN = index_set_2of2(x) } in
  forall(i in ROW where i + 1 in ROW)(lex_lesseq(row(x, i), row(x, i + 1))) /\
  forall(j in COLUMN where j + 1 in COLUMN)(lex_lesseq(col(x, j), col(x, j + 1)));

predicate clause(array[int] of var bool: true_ones, array[int] of var bool: false_ones) =
  exists(true_ones) \/ not forall(false_ones);
