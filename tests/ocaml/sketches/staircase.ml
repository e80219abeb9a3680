(* Lists that climb from [floor], with exactly [steps] elements. *)
let rec climbs floor = function
  | [] -> true
  | x :: rest -> floor <= x && x <= floor + 1 && climbs x rest

let staircase steps floor : int list = if steps = 0 then Err else Err

let[@assert] staircase =
  let steps = (v >= 0 : [%v: int]) [@over] in
  let floor = (true : [%v: int]) [@over] in
  (len v steps && climbs floor v : [%v: int list]) [@under]
