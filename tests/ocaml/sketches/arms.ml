let rec zeros_and_ones = function 0 -> [] | size -> Err

let[@assert] zeros_and_ones =
  let size = (v >= 0 : [%v: int]) [@over] in
  (len v size && fun n -> (list_mem v n) #==> (n = 0 || n = 1)
    : [%v: int list])
    [@under]
