(** {1 The prelude's quantified predicates, in a form that runs} *)

let bst tree =
  let rec keys later = function
    | Leaf -> later
    | Node (key, left, right) -> keys (key :: keys later right) left
  in
  let rec increasing = function
    | a :: (b :: _ as rest) -> a < b && increasing rest
    | _ -> true
  in
  increasing (keys [] tree)
