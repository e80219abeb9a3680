(* expect: complete *)
type rose = Rose of int * forest
and forest = Bare | Grove of rose * forest

let rec rose () = Rose (int_gen (), forest ())
and forest () = if weighted_gen 2 1 then Bare else Grove (rose (), forest ())

let[@assert] rose =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: rose]) [@under]

let[@assert] forest =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: forest]) [@under]
