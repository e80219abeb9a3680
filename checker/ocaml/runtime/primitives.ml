(* What the checker knows without a definition. When a generator runs, OCaml
   and runtime.ml provide these. *)

type int
type bool
type unit = ()
type 'a list = [] | ( :: ) of 'a * 'a list
type 'a option = None | Some of 'a

val not : bool -> bool
val ( && ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val ( #==> ) : bool -> bool -> bool
val implies : bool -> bool -> bool
val ( = ) : 'a -> 'a -> bool
val ( <> ) : 'a -> 'a -> bool
val ( == ) : 'a -> 'a -> bool
val ( != ) : 'a -> 'a -> bool
val ( < ) : 'a -> 'a -> bool
val ( <= ) : 'a -> 'a -> bool
val ( > ) : 'a -> 'a -> bool
val ( >= ) : 'a -> 'a -> bool
val ( ~- ) : int -> int
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val ( / ) : int -> int -> int
val ( mod ) : int -> int -> int
val bool_gen : unit -> bool
val weighted_gen : int -> int -> bool
val int_gen : unit -> int
val nat_gen : unit -> int
val int_range_inc : int -> int -> int

let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let abs n = if n < 0 then -n else n
let succ n = n + 1
let pred n = n - 1
let fst (a, _) = a
let snd (_, b) = b
let rec ( @ ) a b = match a with [] -> b | x :: rest -> x :: (rest @ b)
