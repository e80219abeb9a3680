(* expect: complete *)
type answer = Fine of bool | Err

let answer () = if bool_gen () then Err else Fine (bool_gen ())

let[@assert] answer =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: answer]) [@under]
