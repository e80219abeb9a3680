(* expect: complete *)
(* A comment (* inside a comment *), with a string "*)" and a quote '"'. *)
exception Broken of string

module Show = struct
  let coin b = if b then "heads" else "tails"
end

let counter = ref 0
let coin () = bool_gen ();;

print_endline {|let coin () = true|}

let[@assert] coin =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: bool]) [@under]

open Printf

let () = for i = 1 to 3 do printf "%d %c %f\n" i 'x' 1.5 done
