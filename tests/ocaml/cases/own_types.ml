(* expect: complete *)
type point = { x : int; y : int }
type 'a shape = Dot of 'a | Pair of 'a shape * 'a shape
type drawing = point shape

let inside { x; y } = 0 <= x && x < 8 && 0 <= y && y <= x

let rec fits = function
  | Dot p -> inside p
  | Pair (a, b) -> fits a && fits b

let point () =
  let x = int_range_inex 0 8 in
  { y = int_range_inc 0 x; x }

let rec drawing () : drawing =
  if weighted_gen 2 1 then Dot (point ()) else Pair (drawing (), drawing ())

let[@assert] drawing =
  let _ = (true : [%v: unit]) [@over] in
  (fits v : [%v: drawing]) [@under]
