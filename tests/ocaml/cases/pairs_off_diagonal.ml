(* expect: incomplete, v = (0, Some 0) *)
let pair () =
  let a = int_range_inc 0 1 in
  let b = int_range_inc 0 1 in
  assert (a + b > 0);
  (a, Some b)

let[@assert] pair =
  let _ = (true : [%v: unit]) [@over] in
  (match v with (0 | 1), Some (0 | 1) -> true | _ -> false
    : [%v: int * int option])
    [@under]
