#include "bridge.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

typedef struct { const char *name; const mp_symbol *args; size_t count; } part_t;
typedef struct { int32_t literal, weight; } weighted_t;
typedef void (*logger_t)(int, const char *, void *);

// Debian ships no header, so the functions in use are declared here. Their
// signatures are the same from 5.4 to 5.8. Every void * is one of clingo's handles.
#define FUNCTIONS(F) \
    F(const char *, error_message, void) \
    F(bool, control_new, const char *const *, size_t, logger_t, void *, unsigned, void **) \
    F(void, control_free, void *) \
    F(bool, control_add, void *, const char *, const char *const *, size_t, const char *) \
    F(bool, control_ground, void *, const part_t *, size_t, void *, void *) \
    F(bool, control_register_observer, void *, const void *, bool, void *) \
    F(bool, control_solve, void *, unsigned, const int32_t *, size_t, void *, void *, void **) \
    F(void, control_interrupt, void *) \
    F(bool, control_configuration, void *, void **) \
    F(bool, configuration_root, void *, uint32_t *) \
    F(bool, configuration_map_at, void *, uint32_t, const char *, uint32_t *) \
    F(bool, configuration_value_set, void *, uint32_t, const char *) \
    F(bool, control_symbolic_atoms, void *, void **) \
    F(bool, symbolic_atoms_find, void *, mp_symbol, uint64_t *) \
    F(bool, symbolic_atoms_is_valid, void *, uint64_t, bool *) \
    F(bool, symbolic_atoms_literal, void *, uint64_t, int32_t *) \
    F(bool, control_backend, void *, void **) \
    F(bool, backend_begin, void *) \
    F(bool, backend_end, void *) \
    F(bool, backend_add_atom, void *, mp_symbol *, int32_t *) \
    F(bool, backend_rule, void *, bool, const int32_t *, size_t, const int32_t *, size_t) \
    F(bool, backend_weight_rule, void *, bool, const int32_t *, size_t, int32_t, const weighted_t *, size_t) \
    F(bool, backend_minimize, void *, int32_t, const weighted_t *, size_t) \
    F(bool, backend_external, void *, int32_t, int) \
    F(bool, backend_heuristic, void *, int32_t, int, int, unsigned, const int32_t *, size_t) \
    F(bool, solve_handle_resume, void *) \
    F(bool, solve_handle_model, void *, void **) \
    F(bool, solve_handle_get, void *, unsigned *) \
    F(bool, solve_handle_close, void *) \
    F(bool, model_is_true, void *, int32_t, bool *) \
    F(bool, model_symbols_size, void *, unsigned, size_t *) \
    F(bool, model_symbols, void *, unsigned, mp_symbol *, size_t) \
    F(bool, model_cost_size, void *, size_t *) \
    F(bool, model_cost, void *, int64_t *, size_t) \
    F(void, symbol_create_number, int, mp_symbol *) \
    F(bool, symbol_create_string, const char *, mp_symbol *) \
    F(bool, symbol_create_function, const char *, const mp_symbol *, size_t, bool, mp_symbol *) \
    F(int, symbol_type, mp_symbol) \
    F(bool, symbol_number, mp_symbol, int *) \
    F(bool, symbol_string, mp_symbol, const char **) \
    F(bool, symbol_name, mp_symbol, const char **) \
    F(bool, symbol_is_negative, mp_symbol, bool *) \
    F(bool, symbol_arguments, mp_symbol, const mp_symbol **, size_t *)

#define DECLARE(result, name, ...) result (*name)(__VA_ARGS__);
static struct { FUNCTIONS(DECLARE) } clingo;

enum { SOLVE_BY_YIELDING = 2, SHOWN_SYMBOLS = 2, EXTERNAL_FREE = 0, DECIDE_FALSE = 5, LOG_ERROR = 1 };

struct mp_control {
    void *handle, *solving, *model;
    atomic_bool abandoned;
    bool recording;
    int32_t *record; // see mp_record
    size_t recorded, capacity;
    char logged[1024]; // the first error that clingo logged, which has the position that its message lacks
};

static char *failure(const mp_control *control) {
    const char *message = control && control->logged[0] ? control->logged : clingo.error_message();
    return strdup(message ? message : "unknown error");
}

#define TRY(control, call) do { if (!(call)) return failure(control); } while (0)

// mp_open binds the functions only if the major version is 5: version 6 has the same names with other signatures.
char *mp_open(const char *file, int version[3]) {
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    void (*get_version)(int *, int *, int *) = library ? dlsym(library, "clingo_version") : NULL;
    if (!get_version) return strdup(dlerror());
    get_version(&version[0], &version[1], &version[2]);
    if (version[0] != 5) return NULL;
#define BIND(result, name, ...) if (!(clingo.name = dlsym(library, "clingo_" #name))) return strdup(dlerror());
    FUNCTIONS(BIND)
    return NULL;
}

static void keep_first_error(int code, const char *message, void *data) {
    mp_control *control = data;
    if (code == LOG_ERROR && !control->logged[0]) snprintf(control->logged, sizeof control->logged, "%s", message);
}

static bool record_rule(mp_control *control, int32_t head, const int32_t *body, size_t size) {
    size_t needed = control->recorded + 2 + size;
    if (needed > control->capacity) {
        int32_t *larger = realloc(control->record, 2 * needed * sizeof *larger);
        if (!larger) return false;
        control->record = larger;
        control->capacity = 2 * needed;
    }
    control->record[control->recorded++] = head;
    control->record[control->recorded++] = size;
    for (size_t i = 0; i < size; i++) control->record[control->recorded++] = body[i];
    return true;
}

static bool observe_rule(bool choice, const int32_t *head, size_t heads, const int32_t *body, size_t size, void *data) {
    mp_control *control = data;
    if (atomic_load_explicit(&control->abandoned, memory_order_relaxed)) return false;
    return !control->recording || choice || heads > 1 || record_rule(control, heads ? head[0] : 0, body, size);
}

// An interrupt does not reach the grounder, but a failing observer stops it at
// its next rule. The observer's size depends on the version; its fourth entry never does.
static const void *const observer[32] = {[3] = observe_rule};

char *mp_new(const char *const *args, size_t count, mp_control **result) {
    mp_control *control = calloc(1, sizeof *control);
    if (!control) return strdup("out of memory");
    if (!clingo.control_new(args, count, keep_first_error, control, 20, &control->handle) ||
        !clingo.control_register_observer(control->handle, observer, false, control)) {
        char *message = failure(control);
        mp_free(control);
        return message;
    }
    *result = control;
    return NULL;
}

void mp_free(mp_control *control) {
    if (control->handle) clingo.control_free(control->handle);
    free(control->record);
    free(control);
}

// mp_record starts or stops recording ground rules, and returns those so far:
// for each its head, or 0 for a constraint, the length of its body, and the body.
const int32_t *mp_record(mp_control *control, bool recording, size_t *length) {
    control->recording = recording;
    *length = control->recorded;
    return control->record;
}

char *mp_configure(mp_control *control, const char *key, const char *value) {
    void *configuration;
    uint32_t entry;
    TRY(control, clingo.control_configuration(control->handle, &configuration) &&
                 clingo.configuration_root(configuration, &entry) &&
                 clingo.configuration_map_at(configuration, entry, key, &entry) &&
                 clingo.configuration_value_set(configuration, entry, value));
    return NULL;
}

char *mp_add(mp_control *control, const char *text) {
    TRY(control, clingo.control_add(control->handle, "base", NULL, 0, text));
    return NULL;
}

char *mp_ground(mp_control *control, const char *name, const mp_symbol *args, size_t count) {
    part_t part = {name, args, count};
    TRY(control, clingo.control_ground(control->handle, &part, 1, NULL, NULL));
    return NULL;
}

void mp_abandon(mp_control *control) { atomic_store(&control->abandoned, true); }

char *mp_lookup(mp_control *control, mp_symbol symbol, int32_t *literal) {
    void *atoms;
    uint64_t place;
    bool found;
    TRY(control, clingo.control_symbolic_atoms(control->handle, &atoms) &&
                 clingo.symbolic_atoms_find(atoms, symbol, &place) &&
                 clingo.symbolic_atoms_is_valid(atoms, place, &found));
    *literal = 0;
    TRY(control, !found || clingo.symbolic_atoms_literal(atoms, place, literal));
    return NULL;
}

static bool load_one(void *backend, int32_t operation, int32_t argument, const int32_t *literals, size_t count) {
    switch (operation) {
    case MP_RULE: return clingo.backend_rule(backend, false, literals, argument, literals + argument, count - argument);
    case MP_CHOICE: return clingo.backend_rule(backend, true, literals, argument, literals + argument, count - argument);
    case MP_EXTERNAL: return clingo.backend_external(backend, literals[0], EXTERNAL_FREE);
    case MP_AVOID: return clingo.backend_heuristic(backend, literals[0], DECIDE_FALSE, argument, 1, NULL, 0);
    }
    weighted_t *weighted = malloc((count + 1) * sizeof *weighted);
    if (!weighted) return false;
    for (size_t i = 0; i < count; i++) weighted[i] = (weighted_t){literals[i], 1};
    bool ok = operation == MP_MINIMIZE
        ? clingo.backend_minimize(backend, argument, weighted, count)
        : clingo.backend_weight_rule(backend, false, literals, 1, argument, weighted + 1, count - 1);
    free(weighted);
    return ok;
}

// mp_load adds a buffer of ground rules in one call. atoms maps Go's atom
// numbers to clingo's, and is filled in where it is 0. The buffer is overwritten.
char *mp_load(mp_control *control, int32_t *atoms, size_t atom_count, size_t first_new, int32_t *code, size_t length) {
    void *backend;
    TRY(control, clingo.control_backend(control->handle, &backend) && clingo.backend_begin(backend));
    for (size_t i = first_new; i < atom_count; i++) {
        TRY(control, atoms[i] || clingo.backend_add_atom(backend, NULL, &atoms[i]));
    }
    for (int32_t *at = code; at < code + length; at += 3 + at[2]) {
        int32_t *literals = at + 3;
        for (int32_t i = 0; i < at[2]; i++) literals[i] = literals[i] > 0 ? atoms[literals[i]] : -atoms[-literals[i]];
        TRY(control, load_one(backend, at[0], at[1], literals, at[2]));
    }
    TRY(control, clingo.backend_end(backend));
    return NULL;
}

char *mp_start(mp_control *control, const int32_t *assumptions, size_t count) {
    TRY(control, clingo.control_solve(control->handle, SOLVE_BY_YIELDING, assumptions, count, NULL, NULL, &control->solving));
    return NULL;
}

char *mp_next(mp_control *control, bool *found) {
    TRY(control, clingo.solve_handle_resume(control->solving) && clingo.solve_handle_model(control->solving, &control->model));
    *found = control->model != NULL;
    return NULL;
}

char *mp_finish(mp_control *control, bool exhausted, unsigned *result) {
    char *message = !exhausted || clingo.solve_handle_get(control->solving, result) ? NULL : failure(control);
    if (!clingo.solve_handle_close(control->solving) && !message) message = failure(control);
    control->solving = control->model = NULL;
    return message;
}

void mp_interrupt(mp_control *control) { clingo.control_interrupt(control->handle); }

char *mp_holds(mp_control *control, int32_t literal, bool *holds) {
    TRY(control, clingo.model_is_true(control->model, literal, holds));
    return NULL;
}

// mp_shown and mp_costs only count if they are given no buffer.
char *mp_shown(mp_control *control, mp_symbol *symbols, size_t *count) {
    TRY(control, symbols ? clingo.model_symbols(control->model, SHOWN_SYMBOLS, symbols, *count)
                         : clingo.model_symbols_size(control->model, SHOWN_SYMBOLS, count));
    return NULL;
}

char *mp_costs(mp_control *control, int64_t *costs, size_t *count) {
    TRY(control, costs ? clingo.model_cost(control->model, costs, *count) : clingo.model_cost_size(control->model, count));
    return NULL;
}

mp_symbol mp_number(int number) {
    mp_symbol symbol;
    clingo.symbol_create_number(number, &symbol);
    return symbol;
}

char *mp_string(const char *text, mp_symbol *symbol) {
    TRY(NULL, clingo.symbol_create_string(text, symbol));
    return NULL;
}

char *mp_function(const char *name, const mp_symbol *args, size_t count, mp_symbol *symbol) {
    bool positive = name[0] != '-';
    TRY(NULL, clingo.symbol_create_function(name + !positive, args, count, positive, symbol));
    return NULL;
}

char *mp_split(mp_symbol symbol, mp_parts *parts) {
    switch (parts->kind = clingo.symbol_type(symbol)) {
    case MP_NUMBER: TRY(NULL, clingo.symbol_number(symbol, &parts->number)); break;
    case MP_STRING: TRY(NULL, clingo.symbol_string(symbol, &parts->text)); break;
    case MP_FUNCTION:
        TRY(NULL, clingo.symbol_name(symbol, &parts->text) && clingo.symbol_is_negative(symbol, &parts->negative) &&
                  clingo.symbol_arguments(symbol, &parts->args, &parts->arity));
    }
    return NULL;
}
