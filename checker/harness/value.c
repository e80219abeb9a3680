/* What `yields` and `random` say of the slots and their types. */
#include <string.h>

#include "c/read/lexer.h"
#include "c/read/phrase.h"
#include "harness/builder.h"

static Phrase phrase_of(Arena *arena, Snippet snippet)
{
    Lexer lexer = {snippet.bytes, snippet.bytes + (snippet.place.end - snippet.place.start)};
    Lexemes lexemes = {0};
    for (Lexeme next = lexer_next_code(&lexer); next.kind != LEXEME_END;
         next = lexer_next_code(&lexer))
        PUSH(arena, lexemes, next);
    return (Phrase){lexemes.items, lexemes.items + lexemes.count};
}

static Slot *parameter_named(Builder *builder, CXCursor expression)
{
    const Local *local = local_named(builder, expression);
    return local && local->slot < builder->subject->parameters
               ? &builder->subject->slots.items[local->slot]
               : NULL;
}

static DataType **member_named(DataType *record, const char *name)
{
    EACH(member, record->members) {
        DataType **inner = *member->name ? NULL : member_named(member->type, name);
        if (inner || string_equal(member->name, name))
            return inner ? inner : &member->type;
    }
    return NULL;
}

static DataType **element_of(DataType **pointer)
{
    return pointer && (*pointer)->element ? &(*pointer)->element : NULL;
}

/* Where the type of a part of the value is kept, or NULL if `expression` is none. A parameter that
 * it starts from becomes an output, and a cast gives a `void *` its type. */
static DataType **type_at(Builder *builder, CXCursor expression)
{
    Arena *arena = builder->arena;
    CXCursor bare = without_casts(arena, expression);
    Cursors operands = cursor_operands(arena, bare);
    const Local *local = local_named(builder, bare);
    DataType **place = NULL;
    Wide index = 0;
    if (local && local->slot != SIZE_MAX) {
        Slot *slot = &builder->subject->slots.items[local->slot];
        if (slot->role == SLOT_ARGUMENT && slot->type->kind >= DATA_POINTER) {
            slot->role = SLOT_OUTPUT;
            slot->is_object = true;
        }
        place = slot->role == SLOT_ARGUMENT ? NULL : &slot->type;
    } else if (local) {
        place = local->alias;
    } else if ((bare.kind == CXCursor_UnaryOperator &&
                clang_getCursorUnaryOperatorKind(bare) == CXUnaryOperator_Deref) ||
               (bare.kind == CXCursor_ArraySubscriptExpr &&
                cursor_integer(operands.items[1], &index) && !index)) {
        place = element_of(type_at(builder, operands.items[0]));
    } else if (bare.kind == CXCursor_MemberRefExpr && operands.count) {
        DataType **base = type_at(builder, operands.items[0]);
        base = base && (*base)->element ? element_of(base) : base;
        const char *name = cursor_name(arena, bare);
        place = !base ? NULL : *name ? member_named(*base, name) : base;
    }
    if (place && (*place)->kind == DATA_OPAQUE)
        *place = parameter_type(builder, clang_getCursorType(expression));
    return place;
}

static bool matches_at(const Lexeme *at, Phrase within, Phrase wanted)
{
    if (at > within.first && (lexeme_is(at[-1], ".") || lexeme_is(at[-1], "->")))
        return false;
    for (const Lexeme *next = wanted.first; next < wanted.end; next++, at++)
        if (at == within.end || at->end - at->start != next->end - next->start ||
            memcmp(at->start, next->start, (size_t)(at->end - at->start)) != 0)
            return false;
    return wanted.first < wanted.end;
}

/* For `result->items[result->count]`, the count as `((T *)self)->count`, so that it holds for each
 * struct of the type. NULL if the count does not mention the struct. */
static const char *count_from_self(Builder *builder, const WrittenClause *written, CXCursor member)
{
    Arena *arena = builder->arena;
    Phrase base = phrase_of(arena, written->expression), count = phrase_of(arena, written->extent);
    while (last_group(base) > base.first && lexeme_is(*base.first, "(") &&
           skip_group(base.first) < base.end && !lexeme_is_one_of(*skip_group(base.first), ".[") &&
           !lexeme_is(*skip_group(base.first), "->"))
        base.first = skip_group(base.first);
    if (last_group(base) == base.first && lexeme_is(*base.first, "("))
        base = (Phrase){base.first + 1, base.end - 1};
    CXCursor owner = clang_getCursorSemanticParent(clang_getCursorReferenced(member));
    bool is_in_union =
        owner.kind == CXCursor_UnionDecl && !clang_Cursor_isAnonymousRecordDecl(owner);
    if (base.end - base.first <= (is_in_union ? 4 : 2))
        return NULL;
    base.end -= is_in_union ? 4 : 2;
    const char *self = string_format(arena,
                                     lexeme_is(*base.end, "->") ? "((__typeof__(&*(%s)))" SELF ")"
                                                                : "(*(__typeof__(%s) *)" SELF ")",
                                     one_line(arena, base));
    Strings words = {0};
    for (const Lexeme *at = count.first; at < count.end;) {
        bool is_base = matches_at(at, count, base);
        PUSH(arena, words, is_base ? self : lexeme_spelling(arena, *at));
        at += is_base ? base.end - base.first : 1;
    }
    return strings_contain(words, self) ? string_join(arena, words, " ") : NULL;
}

static const char *add_count(Builder *builder, const ClauseSyntax *clause, const char *count)
{
    return add_function(builder, builder->locals.count, clause->extent,
                        string_format(builder->arena, "return (%s\n);", count));
}

/* All structs of a type share their members' extents, which suits only one that is their own. */
static bool is_shared(Builder *builder, CXCursor member)
{
    CXCursor owner = clang_getCursorSemanticParent(clang_getCursorReferenced(member));
    const RecordUse *use = *declaration_slot(&builder->records, owner);
    return use && use->places > 1;
}

static void add_extent(Builder *builder, const ClauseSyntax *clause, const WrittenClause *written)
{
    Arena *arena = builder->arena;
    DataType **place = type_at(builder, clause->expression);
    if (place && (*place)->kind == DATA_OPAQUE) {
        (*place)->kind = DATA_POINTER;
        (*place)->element =
            arena_copy(arena, &(DataType){DATA_INTEGER, "unsigned char", 1, .is_character = true},
                       1, sizeof(DataType));
    }
    if (!place || !(*place)->element) {
        build_obstacle(builder, clause->place,
                       "an extent for something that is no part of the value");
        return;
    }
    Slot *parameter = parameter_named(builder, clause->expression);
    if (parameter)
        parameter->is_object = false;
    DataExtent extent = {.is_string = clause->kind == CLAUSE_YIELDS_STRING};
    CXCursor bare = without_casts(arena, clause->expression);
    if (!extent.is_string) {
        bool is_member = bare.kind == CXCursor_MemberRefExpr;
        extent.count = is_member ? count_from_self(builder, written, bare) : NULL;
        if (is_member && !extent.count && is_shared(builder, bare))
            build_obstacle(builder, clause->place,
                           "an extent for a member of only one of several structs");
        extent.count = extent.count ? extent.count : snippet_text(arena, written->extent);
        extent.function = add_count(builder, clause, extent.count);
    }
    DataExtent old = (*place)->extent;
    if (has_extent(*place) && (old.is_string != extent.is_string ||
                               (old.count && !string_equal(old.count, extent.count))))
        build_obstacle(builder, clause->place, "two extents for one member");
    (*place)->extent = extent;
}

/* `*out`, `result` or a `void *` parameter, if the name may stand for all of it. */
static DataType **aliased_part(Builder *builder, const ClauseSyntax *clause, Slot **slot)
{
    CXCursor bare = without_casts(builder->arena, clause->expression);
    bool is_object = bare.kind == CXCursor_UnaryOperator &&
                     clang_getCursorUnaryOperatorKind(bare) == CXUnaryOperator_Deref;
    const Local *root =
        local_named(builder, is_object ? cursor_operands(builder->arena, bare).items[0] : bare);
    if (!root || root->variable.kind != CXCursor_ParmDecl ||
        (is_object && root->slot >= builder->subject->parameters))
        return NULL;
    *slot = &builder->subject->slots.items[root->slot];
    CXType given = clang_getCanonicalType(clang_getCursorType(bare)),
           wanted = clang_getCanonicalType(clang_getCursorType(clause->name));
    bool is_whole =
        (given.kind == CXType_Pointer && wanted.kind == CXType_Pointer) ||
        clang_equalTypes(clang_getUnqualifiedType(given), clang_getUnqualifiedType(wanted));
    bool is_part = is_object || (*slot)->role == SLOT_VALUE || (*slot)->type->kind == DATA_OPAQUE;
    return is_whole && is_part && (*slot)->role != SLOT_IGNORED && (*slot)->name == root->name
               ? type_at(builder, bare)
               : NULL;
}

/* A name is for a part of the value, or else for an observation, which has a slot of its own. */
static void add_name(Builder *builder, const ClauseSyntax *clause, const WrittenClause *written)
{
    Arena *arena = builder->arena;
    Subject *subject = builder->subject;
    Phrase phrase = phrase_of(arena, written->expression);
    const Lexeme *equals = find_outside_brackets(phrase, "=");
    const char *initializer = one_line(arena, (Phrase){equals + 1, phrase.end});
    Local local = {clause->name, cursor_name(arena, clause->name),
                   one_line(arena, (Phrase){phrase.first, equals}), .slot = SIZE_MAX};
    Slot *slot = NULL;
    DataType **part = aliased_part(builder, clause, &slot);
    if (part) {
        if ((*part)->kind >= DATA_POINTER)
            *part = data_type(builder, clang_getCursorType(clause->name));
        slot->name = local.name;
        slot->is_object = part != &slot->type;
        local.initializer = initializer;
        local.alias = part == &slot->type ? NULL : part;
        local.slot = part == &slot->type ? (size_t)(slot - subject->slots.items) : SIZE_MAX;
    } else {
        local.slot = subject->slots.count;
        PUSH(arena, subject->slots,
             (Slot){local.name, data_type(builder, clang_getCursorType(clause->name)),
                    .role = SLOT_VALUE});
        const char *body =
            string_format(arena, "%s = %s; %s return 1;", local.declaration, initializer,
                          store_in_slot(builder, local.slot, local.name));
        subject->slots.items[local.slot].observer =
            add_function(builder, builder->locals.count, clause->expression, body);
    }
    PUSH(arena, builder->locals, local);
}

void read_yields_clauses(Builder *builder)
{
    const SpecSyntax *spec = builder->spec;
    for (size_t i = 0; i < spec->clauses.count; i++) {
        const ClauseSyntax *clause = &spec->clauses.items[i];
        if (clause->kind == CLAUSE_YIELDS_NAMED)
            add_name(builder, clause, &builder->written->clauses.items[i]);
        else if (clause->kind == CLAUSE_YIELDS_ARRAY || clause->kind == CLAUSE_YIELDS_STRING)
            add_extent(builder, clause, &builder->written->clauses.items[i]);
        else if (clause->kind == CLAUSE_YIELDS_OBJECT &&
                 !element_of(type_at(builder, clause->expression)))
            build_obstacle(builder, clause->place,
                           "a `yields` of an object of unknown type or origin");
    }
    for (size_t i = 0; i < builder->subject->parameters; i++) {
        Slot *slot = &builder->subject->slots.items[i];
        if (slot->is_object && slot->name == builder->locals.items[i].name)
            slot->name = string_format(builder->arena, "*%s", slot->name);
    }
}

static void add_random_length(Builder *builder, Slot *slot, const ClauseSyntax *clause,
                              const WrittenClause *written)
{
    Slot *length = parameter_named(builder, clause->extent);
    if (!length || length->is_mentioned) {
        slot->type->extent.function =
            add_count(builder, clause, snippet_text(builder->arena, written->extent));
        return;
    }
    length->role = SLOT_RANDOM;
    slot->size_slot = 1 + (size_t)(length - builder->subject->slots.items);
}

/* In `random (*data)[*size];` both parameters are randomness. */
static void add_random_cursor(Builder *builder, const ClauseSyntax *clause)
{
    for (size_t i = 0; i < builder->subject->parameters; i++) {
        Slot *slot = &builder->subject->slots.items[i];
        CXCursor variable = builder->locals.items[i].variable;
        if (slot->role == SLOT_ARGUMENT && !slot->is_mentioned &&
            (cursor_mentions(clause->expression, variable) ||
             cursor_mentions(clause->extent, variable)))
            slot->role = SLOT_RANDOM;
    }
}

/* For a member there is nothing to do: a source's state is recognised wherever it lies. */
void read_random_clauses(Builder *builder)
{
    Arena *arena = builder->arena;
    for (size_t i = 0; i < builder->spec->clauses.count; i++) {
        const ClauseSyntax *clause = &builder->spec->clauses.items[i];
        const WrittenClause *written = &builder->written->clauses.items[i];
        if (clause->kind < CLAUSE_RANDOM_VALUE || clause->kind > CLAUSE_RANDOM_ARRAY)
            continue;
        CXCursor bare = without_casts(arena, clause->expression);
        Slot *slot = parameter_named(builder, bare);
        if (slot && slot->role == SLOT_OUTPUT) {
            build_obstacle(builder, clause->place,
                           "a parameter that is both randomness and a part of the value");
        } else if (slot) {
            slot->role = SLOT_RANDOM;
            if (clause->kind == CLAUSE_RANDOM_ARRAY)
                add_random_length(builder, slot, clause, written);
        } else if (bare.kind == CXCursor_UnaryOperator) {
            add_random_cursor(builder, clause);
        } else if (bare.kind == CXCursor_DeclRefExpr &&
                   clang_getCanonicalType(clang_getCursorType(bare)).kind != CXType_Pointer) {
            const char *body = string_format(arena, "return (long long)(__UINTPTR_TYPE__)&%s;",
                                             cursor_name(arena, bare));
            PUSH(arena, builder->subject->random_globals, add_function(builder, 0, bare, body));
        }
    }
}
