let rec flags room =
  match room with
  | 0 -> []
  | _ -> bool_gen () :: flags (room - 1) (* always full *)

let[@assert] flags =
  let room = (v >= 0 : [%v: int]) [@over] in
  (list_length v <= room : [%v: bool list]) [@under]
