#include "executor/ir/image.h"

#include <assert.h>
#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>
#include <string.h>

/* Globals lie far enough apart that no address in one is an address in another. */
enum { FIRST_ADDRESS = 0x10000, ADDRESS_GAP = 0x1000, MOST_USERS = 12, MOST_DEFINERS = 24 };

static void release(void *resource)
{
    LLVMContextDispose(resource);
}

static Module *add_module(Image *image, const Translation *translation)
{
    Module *module = NEW(image->arena, Module);
    *module = (Module){translation->path, .failure = translation->failure};
    module->compilation = module->failure ? NULL : compilation_start(image->arena, translation);
    if (translation->path)
        PUSH(image->arena, image->modules, module);
    return module;
}

Image *image_new(Arena *arena, const Linker *linker)
{
    Image *image = NEW(arena, Image);
    *image = (Image){.arena = arena,
                     .linker = linker,
                     .externals = table_new(arena),
                     .internals = {.arena = arena},
                     .next_address = FIRST_ADDRESS};
    add_module(image, &linker->checked);
    return image;
}

/* Without a handler, LLVM ends the process on bad bitcode. */
static void ignore_diagnostic(LLVMDiagnosticInfoRef diagnostic, void *context)
{
    (void)diagnostic;
    (void)context;
}

static void finish_module(Image *image, Module *module)
{
    Compilation *compilation = module->compilation;
    if (!compilation)
        return;
    module->compilation = NULL;
    compilation_finish(image->arena, compilation);
    if ((module->failure = compilation->failure))
        return;
    LLVMMemoryBufferRef bitcode = LLVMCreateMemoryBufferWithMemoryRange(
        compilation->bitcode.bytes, compilation->bitcode.size, "", false);
    if (LLVMParseBitcodeInContext2(image->context, bitcode, &module->ir))
        module->failure = "clang gave code that LLVM cannot read";
    LLVMDisposeMemoryBuffer(bitcode);
}

const char *image_open(Image *image)
{
    Module *checked = image->modules.items[0];
    if (!image->context) {
        image->context = LLVMContextCreate();
        LLVMContextSetDiagnosticHandler(image->context, ignore_diagnostic, NULL);
        arena_defer(image->arena, release, image->context);
    }
    finish_module(image, checked);
    if (checked->failure)
        return checked->failure;
    image->layout = LLVMGetModuleDataLayout(checked->ir);
    image->pointer_width = LLVMPointerSize(image->layout) * BYTE_WIDTH;
    image->is_big_endian = LLVMByteOrder(image->layout) == LLVMBigEndian;
    return image->pointer_width < 32 ? "the target's pointers have fewer than 32 bits" : NULL;
}

static Module *known_module(Image *image, const char *path)
{
    EACH(module, image->modules)
        if (string_equal((*module)->path, path))
            return *module;
    return NULL;
}

static Module *start_module(Image *image, const char *path)
{
    Module *module = known_module(image, path);
    if (module)
        return module;
    Translation translation = image->linker->translation(image->linker->context, path);
    return add_module(image, &translation);
}

/* Each file is compiled while the one before it is read. */
static Modules load_modules(Image *image, Strings paths)
{
    Modules modules = {0};
    for (size_t i = 0; i < paths.count; i++) {
        PUSH(image->arena, modules, start_module(image, paths.items[i]));
        if (i + 1 < paths.count)
            start_module(image, paths.items[i + 1]);
        finish_module(image, modules.items[i]);
    }
    return modules;
}

Module *image_module(Image *image, const char *path)
{
    Module *module = load_modules(image, (Strings){&path, 1, 1}).items[0];
    return module->ir ? module : NULL;
}

const Modules *image_users(Image *image, const char *name)
{
    Strings paths = image->linker->find(image->linker->context, name, true);
    if (paths.count > MOST_USERS)
        return NULL;
    Modules *users = NEW(image->arena, Modules);
    *users = load_modules(image, paths);
    PUSH(image->arena, *users, image->modules.items[0]);
    EACH(module, *users)
        if (!(*module)->ir)
            return NULL;
    return users;
}

static bool is_internal(LLVMValueRef global)
{
    return LLVMGetLinkage(global) == LLVMInternalLinkage ||
           LLVMGetLinkage(global) == LLVMPrivateLinkage;
}

Symbol *image_symbol(Image *image, Module *module, LLVMValueRef global)
{
    if (LLVMIsAGlobalAlias(global) && LLVMIsAGlobalValue(LLVMAliasGetAliasee(global)))
        global = LLVMAliasGetAliasee(global);
    size_t size = 0;
    const char *name = LLVMGetValueName2(global, &size);
    name += *name == '\1'; /* marks the name of an `asm` label */
    Symbol *symbol = is_internal(global) ? map_get(&image->internals, global)
                                         : table_get(&image->externals, name);
    if (symbol)
        return symbol;
    symbol = NEW(image->arena, Symbol);
    *symbol = (Symbol){.name = name, .mention = global, .module = module};
    bool is_function = LLVMIsAFunction(global);
    LLVMTypeRef type = LLVMGlobalGetValueType(global);
    uint64_t room =
        !is_function && LLVMTypeIsSized(type) ? LLVMABISizeOfType(image->layout, type) : 0;
    symbol->object = (Object){.kind = is_function ? OBJECT_FUNCTION : OBJECT_GLOBAL,
                              .base = image->next_address,
                              .origin = {.object = &symbol->object},
                              .symbol = symbol};
    image->next_address += (room / ADDRESS_GAP + 2) * ADDRESS_GAP;
    if (is_internal(global))
        map_put(&image->internals, global, symbol);
    else
        table_put(&image->externals, name, symbol);
    return symbol;
}

static LLVMValueRef find_global(const Module *module, const char *name)
{
    if (!module->ir)
        return NULL;
    LLVMValueRef global = LLVMGetNamedFunction(module->ir, name);
    global = global ? global : LLVMGetNamedGlobal(module->ir, name);
    return global ? global : LLVMGetNamedGlobalAlias(module->ir, name, strlen(name));
}

Symbol *image_find(Image *image, Module *module, const char *name)
{
    LLVMValueRef global = find_global(module, name);
    return global ? image_symbol(image, module, global) : NULL;
}

/* How a definition ranks with the linker. The file of another program, which has a `main` of its
 * own, ranks below all others. */
typedef enum Strength { UNDEFINED, ELSEWHERE, INLINE, WEAK, STRONG } Strength;

static bool defines_main(const Module *module)
{
    LLVMValueRef main = find_global(module, "main");
    return main && !LLVMIsDeclaration(main);
}

static Strength strength_in(Image *image, Module *module, const char *name)
{
    LLVMValueRef global = find_global(module, name);
    const Module *checked = image->modules.items[0];
    if (!global || is_internal(global) || LLVMIsDeclaration(global))
        return UNDEFINED;
    if (module != checked && defines_main(module))
        return defines_main(checked) ? UNDEFINED : ELSEWHERE;
    LLVMLinkage linkage = LLVMGetLinkage(global);
    return linkage == LLVMExternalLinkage              ? STRONG
           : linkage == LLVMAvailableExternallyLinkage ? INLINE
                                                       : WEAK;
}

static void take_definition(Symbol *symbol, Module *module, LLVMValueRef global)
{
    if (LLVMIsAGlobalAlias(global))
        global = LLVMAliasGetAliasee(global);
    symbol->module = module;
    symbol->definition = global;
    if (!LLVMIsAFunction(global) != !LLVMIsAFunction(symbol->mention) ||
        !LLVMIsAGlobalValue(global))
        symbol->problem = "a name that two files declare as different kinds of thing";
}

static void choose_definition(Image *image, Symbol *symbol, Modules candidates)
{
    Strength best = UNDEFINED;
    const Module *rival = NULL;
    EACH(each, candidates) {
        Strength strength = strength_in(image, *each, symbol->name);
        if (strength > best) {
            take_definition(symbol, *each, find_global(*each, symbol->name));
            best = strength;
            rival = NULL;
        } else if (strength == best && *each != symbol->module && best != UNDEFINED) {
            bool is_tentative = LLVMGetLinkage(symbol->definition) == LLVMCommonLinkage;
            rival = is_tentative || best == INLINE ? rival : *each;
        }
    }
    if (best == WEAK && LLVMGetLinkage(symbol->definition) == LLVMWeakAnyLinkage)
        symbol->problem = string_format(
            image->arena, "`%s`, which is weak, so that another file may replace it", symbol->name);
    if (rival)
        symbol->problem =
            string_format(image->arena, "`%s`, which both %s and %s define", symbol->name,
                          basename(symbol->module->path), basename(rival->path));
}

void image_link(Image *image, Symbol *symbol)
{
    if (symbol->is_linked)
        return;
    symbol->is_linked = true;
    Module *checked = image->modules.items[0];
    if (is_internal(symbol->mention)) {
        take_definition(symbol, symbol->module, symbol->mention);
        return;
    }
    Modules candidates = {0};
    PUSH(image->arena, candidates, checked);
    if (symbol->module->path)
        PUSH(image->arena, candidates, symbol->module);
    bool is_open = strength_in(image, checked, symbol->name) != STRONG &&
                   !string_starts_with(symbol->name, "llvm.") &&
                   !string_starts_with(symbol->name, "__gamut");
    Strings paths =
        is_open ? image->linker->find(image->linker->context, symbol->name, false) : (Strings){0};
    if (paths.count > MOST_DEFINERS) {
        symbol->problem =
            string_format(image->arena, "`%s`, which too many files may define", symbol->name);
        return;
    }
    Modules others = load_modules(image, paths);
    EACH(module, others)
        PUSH(image->arena, candidates, *module);
    choose_definition(image, symbol, candidates);
}

Symbol *image_harness(Image *image, const char *name)
{
    Symbol *symbol = map_get(&image->internals, name);
    if (!symbol) {
        symbol = image_find(image, image->modules.items[0], name);
        assert(symbol);
        image_link(image, symbol);
        map_put(&image->internals, name, symbol);
    }
    return symbol;
}

/* A definition stands at the start of a line, as `size_t strlen(const char *text)` does. */
static bool library_defines(const char *name)
{
    size_t size = strlen(name);
    for (const char *at = library_source; (at = strstr(at, name)); at++)
        if (at[size] == '(' && at > library_source && (at[-1] == ' ' || at[-1] == '*'))
            return true;
    return false;
}

void image_link_library(Image *image, Symbol *symbol)
{
    if (!library_defines(symbol->name))
        return;
    if (!image->library) {
        Translation translation = {.text = library_source};
        const char *target = LLVMGetTarget(image->modules.items[0]->ir);
        PUSH(image->arena, translation.arguments,
             string_format(image->arena, "--target=%s", target));
        PUSH(image->arena, translation.arguments, "-ffreestanding");
        PUSH(image->arena, translation.arguments, "-nostdinc");
        image->library = add_module(image, &translation);
        finish_module(image, image->library);
    }
    if (strength_in(image, image->library, symbol->name) == STRONG)
        take_definition(symbol, image->library, find_global(image->library, symbol->name));
}
