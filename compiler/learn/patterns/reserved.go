package patterns

import (
	"slices"
	"strings"
)

// reserved are the names that a nonterminal cannot have in SWI-Prolog. It becomes a predicate of two arguments,
// so those are the built-in ones that may not be redefined and the hooks that the system calls; and the operators.
var reserved = strings.Fields(`
	atom_chars atom_codes atom_length call char_code char_conversion clause close copy_term current_char_conversion
	current_prolog_flag get_byte get_char get_code keysort length message_queue_create message_queue_property mutex_create
	mutex_property number_chars number_codes peek_byte peek_char peek_code phrase predicate_property put_byte put_char put_code
	read read_term set_prolog_flag set_stream_position sort stream_property subsumes_term term_variables thread_get_message
	thread_peek_message thread_property thread_send_message thread_signal unify_with_occurs_check with_mutex write
	write_canonical write_term writeq

	expand_answer file_search_path goal_expansion message_property prolog_file_type prolog_load_file resource term_expansion

	as discontiguous div dynamic initialization is meta_predicate mod module_transparent multifile public rdiv rem
	table thread_initialization thread_local tnot volatile xor`)

// nonterminal spells a level's name for a DCG. A reserved one gets a _ at its end.
func (l *Levels) nonterminal(s symbol) string {
	name := l.symbols[s].name
	for taken := slices.Contains(reserved, name); taken; {
		name += "_"
		_, taken = l.byName[name]
	}
	return atom(name)
}
