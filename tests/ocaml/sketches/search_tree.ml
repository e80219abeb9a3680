let rec search_tree (fuel : int) (low : int) (high : int) : int tree =
  if fuel = 0 || high - low < 2 then Err else Err

let[@assert] search_tree =
  let fuel = (v >= 0 : [%v: int]) [@over] in
  let low = (true : [%v: int]) [@over] in
  let high = (true : [%v: int]) [@over] in
  (bst v
   && tree_depth v <= fuel
   && fun k -> (tree_mem v k) #==> (low < k && k < high)
    : [%v: int tree])
    [@under]
