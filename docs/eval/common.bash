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
