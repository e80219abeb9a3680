(* expect: complete *)
let rec keys low high =
  if high - low < 2 || bool_gen () then Leaf
  else
    let key = int_range low high in
    Node (key, keys low key, keys key high)

let[@assert] keys =
  let low = (true : [%v: int]) [@over] in
  let high = (true : [%v: int]) [@over] in
  (bst v && fun k -> (tree_mem v k) #==> (k > low && high > k) : [%v: int tree])
    [@under]
