(* expect: complete *)
let rec digits count =
  match count with 0 -> [] | _ -> int_range_inc 0 9 :: digits (count - 1)

let[@assert] digits =
  let count = (v >= 0 : [%v: int]) [@over] in
  (len v count && fun d -> implies (list_mem v d) (0 <= d && d <= 9)
    : [%v: int list])
    [@under]
