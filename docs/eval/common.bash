# What the scripts of this folder share. It is sourced, not run.

# rawText joins a treebank's sentences into paragraphs, wrapped at 80 columns.
rawText() {
	gzip -dc "$1" | awk '
		/^# new(par|doc)/ && column { printf "\n\n"; column = 0 }
		/^# text = / {
			for (i = 4; i <= NF; i++) {
				if (column + length($i) >= 80 && column) { printf "\n"; column = 0 }
				printf "%s%s", column ? " " : "", $i
				column += length($i) + (column > 0)
			}
		}
		END { print "" }'
}

# labelsAs FILE copies CoNLL-U, with iobj as obj if the file is from AnCora, which mostly has obj for both.
labelsAs() {
	awk -F '\t' -v OFS='\t' -v file="$1" 'file ~ /es-(dev|train)/ && $8 == "iobj" { $8 = "obj" } 1'
}
