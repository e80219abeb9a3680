(* expect: complete *)
type rope = Knot of int | Join of rope * rope

let rec holds n = function
  | Knot k -> k = n
  | Join (a, b) -> if holds n a then true else holds n b

let rec rope floor =
  if bool_gen () then Knot (floor + nat_gen ())
  else Join (rope floor, rope floor)

let[@assert] rope =
  let floor = (true : [%v: int]) [@over] in
  (fun n -> (holds n v) #==> (n >= floor) : [%v: rope]) [@under]
