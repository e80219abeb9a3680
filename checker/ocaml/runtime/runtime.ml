(* Runs generators that Gamut checks under QCheck.

   The installed gamut.ml is this file, prelude.ml and runtime_predicates.ml.
   Compile it, and each file of generators, with gamut_ppx. *)

[@@@gamut.runtime]

exception Discard

let discard () = raise Discard

(* The state of the innermost running [gen]. Generators draw without being
   handed a state, so one thread at a time can run them. *)
let current : Random.State.t option ref = ref None

let draw (generator : 'a QCheck.Gen.t) : 'a =
  match !current with
  | Some state -> generator state
  | None -> invalid_arg "Gamut: a draw outside Gamut.gen"

(** [gen run] is a QCheck generator of what [run ()] produces. A run that
    discards is tried again, up to [attempts] times in all. *)
let gen ?(attempts = 100_000) (run : unit -> 'a) : 'a QCheck.Gen.t =
 fun state ->
  let rec attempt left =
    if left <= 0 then failwith "Gamut.gen: every run was discarded"
    else
      match run () with
      | value -> value
      | exception Discard -> attempt (left - 1)
  in
  let outer = !current in
  current := Some state;
  Fun.protect ~finally:(fun () -> current := outer) (fun () -> attempt attempts)

(* In a generator, equality is always by content. *)
let ( == ) = ( = )
let ( != ) = ( <> )
let implies a b = (not a) || b
let ( #==> ) = implies
let bool_gen () = draw QCheck.Gen.bool

let int_range_inc low high =
  if low > high then discard () else draw (QCheck.Gen.int_range low high)

let weighted_gen yes no =
  if yes < 0 || no < 0 then discard () else int_range_inc 1 (yes + no) <= yes

(* Mostly small, so that equal and neighbouring numbers turn up. *)
let int_gen () = draw QCheck.Gen.(frequency [ (9, small_signed_int); (1, int) ])
let nat_gen () = draw QCheck.Gen.(frequency [ (9, nat); (1, int_bound max_int) ])
