/* What names mean. A name of OCaml's standard library is unsupported rather than unbound. */
#include "ocaml/read/token.h"
#include "ocaml/types/infer.h"

#define LIBRARY_VALUES                                                                             \
    "ref decr ignore compare raise raise_notrace failwith invalid_arg exit at_exit max_int "       \
    "min_int lnot float truncate sqrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos "  \
    "atan atan2 sinh cosh tanh asinh acosh atanh hypot copysign frexp ldexp modf ceil floor "      \
    "infinity nan stdin stdout stderr flush flush_all land lor lxor lsl lsr asr or & ^ ^^ ** +. "  \
    "-. *. /. |> @@ ! := ~+ ~-. ~+."
#define LIBRARY_TYPES                                                                              \
    "string bytes char float array floatarray ref exn result lazy_t int32 int64 nativeint "        \
    "in_channel out_channel open_flag fpclass format format4 format6 extension_constructor"
#define LIBRARY_CONSTRUCTORS                                                                       \
    "Ok Error Not_found Exit Failure Invalid_argument Division_by_zero End_of_file Sys_error "     \
    "Match_failure Assert_failure Stack_overflow Out_of_memory"

static bool is_library_value(const char *name)
{
    static const char *const starts[] = {
        "print_",       "prerr_",       "read_",       "output",     "input",
        "really_input", "open_",        "close_",      "seek_",      "pos_",
        "in_channel_",  "out_channel_", "set_binary_", "int_of_",    "bool_of_",
        "char_of_",     "float_of_",    "string_of_",  "format_of_", "__"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (string_starts_with(name, starts[i]))
            return true;
    return string_ends_with(name, "_float") || string_ends_with(name, "_infinity") ||
           ml_word_in(name, LIBRARY_VALUES);
}

static _Noreturn void not_found(MlInference *inference, MlName name, const char *kind,
                                bool is_in_library)
{
    if (is_in_library)
        ml_unsupported(inference->context, name.place, "the standard library's `%s`", name.text);
    ml_invalid(inference->context, name.place, "there is no %s named `%s`", kind, name.text);
}

static void require_usable(MlInference *inference, MlFault fault)
{
    if (fault.remark.message)
        ml_raise(inference->context, fault);
}

/* As in the paper, a formula means the predicate even where a library declares a generator of the
 * same name. */
MlDefinition *ml_find_value(MlInference *inference, MlName name)
{
    MlDefinition *definition = map_get(&inference->program->values, name.text);
    if (!definition)
        not_found(inference, name, "value", is_library_value(name.text));
    while (!inference->caller && definition->hidden && !definition->binding &&
           definition->contracts.count > 0)
        definition = definition->hidden;
    require_usable(inference, definition->fault);
    return definition;
}

MlDeclaration *ml_find_type(MlInference *inference, MlName name)
{
    MlDeclaration *declaration = map_get(&inference->program->types, name.text);
    if (!declaration)
        not_found(inference, name, "type", ml_word_in(name.text, LIBRARY_TYPES));
    require_usable(inference, declaration->fault);
    return declaration;
}

bool ml_is_undeclared(const MlInference *inference, const char *name, const char *words)
{
    return ml_word_in(name, words) && !map_get(&inference->program->constructors, name);
}

const MlConstructor *ml_find_constructor(MlInference *inference, MlName name, MlType *expected)
{
    const MlProgram *program = inference->program;
    const MlDeclaration *known = ml_resolve(expected)->declaration;
    if (known)
        EACH(constructor, known->constructors)
            if ((*constructor)->name == name.text)
                return *constructor;
    if (ml_is_undeclared(inference, name.text, "Nil Cons"))
        return program->list->constructors.items[string_equal(name.text, "Cons")];
    if (ml_is_undeclared(inference, name.text, "TT"))
        return program->unit->constructors.items[0];
    const MlConstructor *constructor = map_get(&program->constructors, name.text);
    if (!constructor)
        not_found(inference, name, "constructor", ml_word_in(name.text, LIBRARY_CONSTRUCTORS));
    require_usable(inference, constructor->declaration->fault);
    return constructor;
}

size_t ml_label_index(const MlConstructor *record, const char *label)
{
    size_t index = 0;
    while (index < record->labels.count && record->labels.items[index] != label)
        index++;
    return index;
}

static bool has_labels(const MlConstructor *record, MlNames labels)
{
    EACH(label, labels)
        if (ml_label_index(record, label->text) == record->labels.count)
            return false;
    return true;
}

const MlConstructor *ml_find_record(MlInference *inference, MlNames labels, MlType *expected)
{
    const MlDeclaration *known = ml_resolve(expected)->declaration;
    const MlConstructor *found = NULL;
    if (known && known->form == ML_FORM_RECORD && has_labels(known->constructors.items[0], labels))
        found = known->constructors.items[0];
    Map seen = {.arena = inference->arena};
    EACH(label, labels) {
        const MlConstructor *record = map_get(&inference->program->labels, label->text);
        if (!record)
            not_found(inference, *label, "field", string_equal(label->text, "contents"));
        require_usable(inference, record->declaration->fault);
        if (map_get(&seen, label->text))
            ml_invalid(inference->context, label->place, "the field `%s` is given twice",
                       label->text);
        map_put(&seen, label->text, label);
        if (!found && has_labels(record, labels))
            found = record;
    }
    if (!found)
        ml_invalid(inference->context, labels.items[0].place, "no record has all of these fields");
    return found;
}

const MlConstructor *ml_tuple(MlInference *inference, size_t count)
{
    Arena *arena = inference->arena;
    MlProgram *program = inference->program;
    while (program->tuples.count <= count)
        PUSH(arena, program->tuples, NULL);
    if (program->tuples.items[count])
        return program->tuples.items[count];

    MlDeclaration *declaration = NEW(arena, MlDeclaration);
    *declaration = (MlDeclaration){.name = "*", .form = ML_FORM_TUPLE};
    for (size_t i = 0; i < count; i++)
        PUSH(arena, declaration->parameters, ml_type_variable(arena));
    MlConstructor *tuple = NEW(arena, MlConstructor);
    *tuple = (MlConstructor){"tuple", declaration, .fields = declaration->parameters};
    PUSH(arena, declaration->constructors, tuple);
    return program->tuples.items[count] = tuple;
}

MlDefinition *ml_visible_at(const MlProgram *program, const char *name, const MlItem *item)
{
    MlDefinition *definition = map_get(&program->values, ml_name(program->context, name));
    while (definition && !definition->is_builtin &&
           (definition->item == item ? !item->is_recursive
                                     : definition->item->place.start > item->place.start))
        definition = definition->hidden;
    return definition;
}
