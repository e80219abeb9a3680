(* The types, draws and predicates that every file can use.

   The checker reads these definitions like a user's own, and the same text
   runs under QCheck. A relation such as [len] is an equation on a function, so
   that a quantifier over its last argument can be removed exactly. *)

(** {1 Logic and integers} *)

let iff (a : bool) (b : bool) = a = b
let dummy = ()
let subs n = n - 1
let incr n = n + 1
let decrement n = n - 1
let increment n = n + 1
let lt_eq_one n = n <= 1
let sizecheck size = if size < 0 then Err else size = 0

(** {1 Draws} *)

let int_range low high = int_range_inc (low + 1) (high - 1)
let int_range_inex low high = int_range_inc low (high - 1)
let gt_eq_int_gen (_ : int) = int_gen ()

(** {1 Lists} *)

let rec list_length = function [] -> 0 | _ :: rest -> 1 + list_length rest
let len l n = list_length l = n
let emp = function [] -> true | _ :: _ -> false
let hd l x = match l with [] -> false | first :: _ -> first = x
let tl l t = match l with [] -> false | _ :: rest -> rest = t

let rec list_mem l x =
  match l with [] -> false | first :: rest -> first = x || list_mem rest x

let rec sorted = function
  | [] -> true
  | x :: rest -> (match rest with [] -> true | y :: _ -> x <= y) && sorted rest

let rec uniq = function
  | [] -> true
  | x :: rest -> (not (list_mem rest x)) && uniq rest

let rec hidden_list_gen () =
  if bool_gen () then [] else int_gen () :: hidden_list_gen ()

let[@assert] hidden_list_gen =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: int list]) [@under]

(** {1 Binary trees} *)

type 'a tree = Leaf | Node of 'a * 'a tree * 'a tree

let rec tree_depth = function
  | Leaf -> 0
  | Node (_, left, right) -> 1 + max (tree_depth left) (tree_depth right)

let depth t n = tree_depth t = n
let leaf = function Leaf -> true | Node _ -> false
let root t x = match t with Leaf -> false | Node (key, _, _) -> key = x
let lch t child = match t with Leaf -> false | Node (_, l, _) -> l = child
let rch t child = match t with Leaf -> false | Node (_, _, r) -> r = child

let rec tree_mem t x =
  match t with
  | Leaf -> false
  | Node (key, left, right) -> key = x || tree_mem left x || tree_mem right x

let[@logic] rec bst = function
  | Leaf -> true
  | Node (key, left, right) ->
      (fun (u : int) -> (tree_mem left u) #==> (u < key))
      && (fun (u : int) -> (tree_mem right u) #==> (key < u))
      && bst left && bst right

let root_below t bound =
  match t with Leaf -> true | Node (key, _, _) -> key < bound

let rec heap = function
  | Leaf -> true
  | Node (key, left, right) ->
      root_below left key && root_below right key && heap left && heap right

let rec complete = function
  | Leaf -> true
  | Node (_, left, right) ->
      tree_depth left = tree_depth right && complete left && complete right

let rec hidden_tree_gen () =
  if weighted_gen 2 1 then Leaf
  else Node (int_gen (), hidden_tree_gen (), hidden_tree_gen ())

let[@assert] hidden_tree_gen =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: int tree]) [@under]

(** {1 Red-black trees, in which [true] is red} *)

type 'a rbtree = Rbtleaf | Rbtnode of bool * 'a rbtree * 'a * 'a rbtree

let rb_leaf = function Rbtleaf -> true | Rbtnode _ -> false
let rb_root t x = match t with Rbtnode (_, _, k, _) -> k = x | _ -> false
let rb_lch t x = match t with Rbtnode (_, l, _, _) -> l = x | _ -> false
let rb_rch t x = match t with Rbtnode (_, _, _, r) -> r = x | _ -> false

let rb_root_color t color =
  match t with Rbtleaf -> false | Rbtnode (red, _, _, _) -> red = color

(* The black nodes on the leftmost path. *)
let rec black_height = function
  | Rbtleaf -> 0
  | Rbtnode (red, left, _, _) -> black_height left + if red then 0 else 1

let rec black_balanced = function
  | Rbtleaf -> true
  | Rbtnode (_, left, _, right) ->
      black_height left = black_height right
      && black_balanced left && black_balanced right

let num_black t n = black_balanced t && black_height t = n

let rec no_red_red = function
  | Rbtleaf -> true
  | Rbtnode (red, left, _, right) ->
      implies red (not (rb_root_color left true || rb_root_color right true))
      && no_red_red left && no_red_red right

let rec hidden_rbtree_gen () =
  if weighted_gen 2 1 then Rbtleaf
  else
    Rbtnode (bool_gen (), hidden_rbtree_gen (), int_gen (), hidden_rbtree_gen ())

let[@assert] hidden_rbtree_gen =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: int rbtree]) [@under]

(** {1 Streams and queues} *)

type 'a lazyty = Lazyty of 'a
type 'a stream = Streamnil | Streamlazycons of 'a * 'a stream lazyty

let forc (Lazyty x) = x

let rec stream_length = function
  | Streamnil -> 0
  | Streamlazycons (_, Lazyty rest) -> 1 + stream_length rest

let stream_len s n = stream_length s = n
let stream_emp = function Streamnil -> true | Streamlazycons _ -> false
let stream_hd s x = match s with Streamlazycons (h, _) -> h = x | _ -> false

let stream_tl s x =
  match s with Streamnil -> false | Streamlazycons (_, rest) -> forc rest = x

type 'a bankersq = Bankersq of int * 'a stream * int * 'a stream

let bankersq1 (Bankersq (front_size, _, _, _)) n = front_size = n
let bankersq2 (Bankersq (_, front, _, _)) s = front = s
let bankersq3 (Bankersq (_, _, rear_size, _)) n = rear_size = n
let bankersq4 (Bankersq (_, _, _, rear)) s = rear = s

let bankersq_len (Bankersq (front_size, front, rear_size, rear)) n =
  front_size = n && rear_size <= front_size
  && stream_len front front_size
  && stream_len rear rear_size

type 'a batchedq = Batchedq of 'a list * 'a list

let batchedq1 (Batchedq (front, _)) l = front = l
let batchedq2 (Batchedq (_, rear)) l = rear = l

let batchedq_len (Batchedq (front, rear)) n =
  len front n && list_length rear <= list_length front

(** {1 Leftist heaps} *)

type 'a leftisthp =
  | Lhpleaf
  | Lhpnode of int * 'a * 'a leftisthp * 'a leftisthp

let leftisthp_leaf = function Lhpleaf -> true | Lhpnode _ -> false
let leftisthp_rank h n = match h with Lhpnode (r, _, _, _) -> r = n | _ -> false
let leftisthp_root h x = match h with Lhpnode (_, k, _, _) -> k = x | _ -> false
let leftisthp_lch h x = match h with Lhpnode (_, _, l, _) -> l = x | _ -> false
let leftisthp_rch h x = match h with Lhpnode (_, _, _, r) -> r = x | _ -> false

let rec left_spine = function
  | Lhpleaf -> 0
  | Lhpnode (_, _, left, _) -> 1 + left_spine left

let rec leftist = function
  | Lhpleaf -> true
  | Lhpnode (rank, _, left, right) ->
      rank = 1 + left_spine right
      && left_spine right <= left_spine left
      && leftist left && leftist right

let leftisthp_depth h n = leftist h && left_spine h = n

(** {1 Types that come with no predicates} *)

type 'a ulist = Unil | Ucons of 'a * 'a ulist
type 'a ctree = Cleaf | Cnode of 'a * 'a ctree * 'a ctree
type 'a set = Sempty | Snode of 'a * 'a set * 'a set
type 'a unbset = Usleaf | Usnode of 'a * 'a unbset * 'a unbset
type 'a heap = Hempty | Hnode of 'a * 'a heap * 'a heap
type 'a splayhp = Sphpleaf | Sphpnode of 'a splayhp * 'a * 'a splayhp
type 'a pairinghp = Phpleaf | Phpnode of 'a * 'a pairinghp list
type 'a binomialhp = Bhpleaf | Bhpnode of int * 'a * 'a binomialhp list
type 'a skewhp = Shpnode of int * 'a * 'a list * 'a skewhp list

(** {1 The simply typed lambda calculus, with de Bruijn indices} *)

type stlc_ty = Stlc_ty_nat | Stlc_ty_arr of stlc_ty * stlc_ty

type stlc_term =
  | Stlc_const of int
  | Stlc_id of int
  | Stlc_app of stlc_term * stlc_term
  | Stlc_abs of stlc_ty * stlc_term

type stlc_tyctx = Stlc_tyctx_nil | Stlc_tyctx_cons of stlc_ty * stlc_tyctx

let is_const = function Stlc_const _ -> true | _ -> false
let is_var = function Stlc_id _ -> true | _ -> false
let is_app = function Stlc_app _ -> true | _ -> false
let is_abs = function Stlc_abs _ -> true | _ -> false
let stlc_const e n = e = Stlc_const n
let stlc_id e n = e = Stlc_id n
let stlc_app1 e x = match e with Stlc_app (f, _) -> f = x | _ -> false
let stlc_app2 e x = match e with Stlc_app (_, a) -> a = x | _ -> false
let stlc_abs_ty e x = match e with Stlc_abs (t, _) -> t = x | _ -> false
let stlc_abs_body e x = match e with Stlc_abs (_, b) -> b = x | _ -> false
let stlc_ty_nat t = t = Stlc_ty_nat
let stlc_ty_arr1 t x = match t with Stlc_ty_arr (a, _) -> a = x | _ -> false
let stlc_ty_arr2 t x = match t with Stlc_ty_arr (_, b) -> b = x | _ -> false
let stlc_tyctx_emp gamma = gamma = Stlc_tyctx_nil

let stlc_tyctx_hd gamma x =
  match gamma with Stlc_tyctx_cons (t, _) -> t = x | _ -> false

let stlc_tyctx_tl gamma x =
  match gamma with Stlc_tyctx_cons (_, outer) -> outer = x | _ -> false

(* The arrows on the right spine: how many arguments a function takes. *)
let rec get_num_arr = function
  | Stlc_ty_nat -> 0
  | Stlc_ty_arr (_, result) -> 1 + get_num_arr result

let num_arr t n = get_num_arr t = n

let rec get_num_app = function
  | Stlc_const _ | Stlc_id _ -> 0
  | Stlc_app (f, a) -> 1 + get_num_app f + get_num_app a
  | Stlc_abs (_, body) -> get_num_app body

let num_app e n = get_num_app e = n

let rec tyctx_size = function
  | Stlc_tyctx_nil -> 0
  | Stlc_tyctx_cons (_, outer) -> 1 + tyctx_size outer

(* The type of a variable that is in scope. *)
let rec tyctx_lookup gamma index =
  match gamma with
  | Stlc_tyctx_nil -> Stlc_ty_nat
  | Stlc_tyctx_cons (t, outer) ->
      if index = 0 then t else tyctx_lookup outer (index - 1)

(* The type of a term that is well typed. *)
let rec type_of gamma = function
  | Stlc_const _ -> Stlc_ty_nat
  | Stlc_id index -> tyctx_lookup gamma index
  | Stlc_app (f, _) -> (
      match type_of gamma f with
      | Stlc_ty_nat -> Stlc_ty_nat
      | Stlc_ty_arr (_, result) -> result)
  | Stlc_abs (t, body) ->
      Stlc_ty_arr (t, type_of (Stlc_tyctx_cons (t, gamma)) body)

let rec well_typed gamma = function
  | Stlc_const _ -> true
  | Stlc_id index -> 0 <= index && index < tyctx_size gamma
  | Stlc_app (f, a) ->
      well_typed gamma f && well_typed gamma a
      && stlc_ty_arr1 (type_of gamma f) (type_of gamma a)
  | Stlc_abs (t, body) -> well_typed (Stlc_tyctx_cons (t, gamma)) body

let typing gamma e t = well_typed gamma e && type_of gamma e = t

let rec gen_type () =
  if weighted_gen 2 1 then Stlc_ty_nat
  else Stlc_ty_arr (gen_type (), gen_type ())

let[@assert] gen_type =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: stlc_ty]) [@under]

let vars_with_type gamma tau =
  let index = int_range_inex 0 (tyctx_size gamma) in
  if tyctx_lookup gamma index = tau then Stlc_id index else Err

(* A variable where a drawn one has the type, so that no run is discarded. *)
let rec gen_term_no_app gamma tau =
  let index = int_range_inc (-1) (tyctx_size gamma - 1) in
  if index >= 0 && tyctx_lookup gamma index = tau then Stlc_id index
  else
    match tau with
    | Stlc_ty_nat -> Stlc_const (int_gen ())
    | Stlc_ty_arr (t, result) ->
        Stlc_abs (t, gen_term_no_app (Stlc_tyctx_cons (t, gamma)) result)

let[@assert] gen_term_no_app =
  let gamma = (true : [%v: stlc_tyctx]) [@over] in
  let tau = (true : [%v: stlc_ty]) [@over] in
  (typing gamma v tau && num_app v 0 : [%v: stlc_term]) [@under]

let rec hidden_stlc_term_gen () =
  if bool_gen () then
    if bool_gen () then Stlc_const (int_gen ()) else Stlc_id (int_gen ())
  else if bool_gen () then Stlc_abs (gen_type (), hidden_stlc_term_gen ())
  else Stlc_app (hidden_stlc_term_gen (), hidden_stlc_term_gen ())

let[@assert] hidden_stlc_term_gen =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: stlc_term]) [@under]
