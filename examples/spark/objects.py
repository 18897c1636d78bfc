"""Count each verb's objects in a table of documents, on Apache Spark. Every worker needs the deppc wheel.

usage: spark-submit objects.py LANGUAGE DOCUMENTS.jsonl OUTPUT_FOLDER

On one machine, this gives the same counts:

    deppc find 'v=VERB -obj-> o' DOCUMENTS.jsonl --grammar LANGUAGE --count v.lemma,o.lemma
"""

import sys
from collections.abc import Iterable, Iterator
from functools import partial

from pyspark.sql import Row, SparkSession

from deppc import Parser


def verbs_and_objects(language: str, documents: Iterable[Row]) -> Iterator[tuple[str, str]]:
    """Parse one partition. Spark runs one on each core, so deppc takes only one."""
    with Parser(language, ["--jobs", "1"]) as parser:
        for sentences in parser.parse_all(document.text or "" for document in documents):
            for sentence in sentences:
                for word in sentence.words:
                    head = sentence.words[word.head - 1]
                    if word.deprel.partition(":")[0] == "obj" and head.upos in ("VERB", "AUX"):
                        yield head.lemma, word.lemma


def main(language: str, documents_path: str, output_path: str) -> None:
    """Write the counts as TSV, the commonest first."""
    spark = SparkSession.builder.appName("deppc objects").getOrCreate()
    documents = spark.read.json(documents_path, schema="text string", mode="FAILFAST")
    partitions = documents.repartition(spark.sparkContext.defaultParallelism).rdd
    pairs = partitions.mapPartitions(partial(verbs_and_objects, language)).toDF("verb string, object string")
    counts = pairs.groupBy("verb", "object").count().orderBy("count", ascending=False)
    counts.write.csv(output_path, sep="\t", header=True, escape='"')
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
