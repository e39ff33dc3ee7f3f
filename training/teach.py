#!/usr/bin/env python3
"""Label raw text with dependency trees, for the guide to learn from.

The teacher is a biaffine parser on the frozen lower layers of RoBERTa. It is trained on one treebank.
"""
import argparse
import random
import sys
from collections import defaultdict
from pathlib import Path

import torch
from torch import Tensor, nn
from transformers import AutoModel, AutoTokenizer
from treebank import Sentence, as_conllu, is_tree, read_conllu, read_raw

ENCODER = "FacebookAI/roberta-base"
# Syntax is clearest in the middle layers, so the upper ones are never run.
FIRST_LAYER = 4
LAST_LAYER = 7
PASSES = 12
BATCH_WORDS = 500
HELD_OUT_EVERY = 40


def batches(sentences: list[Sentence], most_words: int) -> list[list[int]]:
    """Indices of sentences of one length, so that the parser needs no padding."""
    by_length = defaultdict(list)
    for index, sentence in enumerate(sentences):
        by_length[len(sentence.words)].append(index)
    found = []
    for length, indices in by_length.items():
        random.shuffle(indices)
        size = max(1, min(64, most_words // length))
        found += [indices[at:at + size] for at in range(0, len(indices), size)]
    random.shuffle(found)
    return found


class Encoder:
    def __init__(self) -> None:
        self.tokenizer = AutoTokenizer.from_pretrained(ENCODER, add_prefix_space=True)
        self.model = AutoModel.from_pretrained(ENCODER, num_hidden_layers=LAST_LAYER, add_pooling_layer=False).eval()

    def encode(self, sentences: list[Sentence]) -> list[Tensor]:
        """For each sentence, a vector for each word: the mean over its pieces and over the middle layers."""
        forms = [[word.form[:24].replace("’", "'") for word in sentence.words] for sentence in sentences]
        pieces = self.tokenizer(forms, is_split_into_words=True, truncation=True)
        by_length = defaultdict(list)
        for index, ids in enumerate(pieces["input_ids"]):
            by_length[len(ids)].append(index)
        vectors = {}
        for indices in by_length.values():
            for at in range(0, len(indices), 32):
                batch = indices[at:at + 32]
                with torch.no_grad():
                    ids = torch.tensor([pieces["input_ids"][index] for index in batch])
                    layers = self.model(ids, output_hidden_states=True).hidden_states
                states = torch.stack(layers[FIRST_LAYER:]).mean(0)
                for index, state in zip(batch, states, strict=True):
                    owners = torch.tensor(pieces.word_ids(index)[1:-1])
                    weights = nn.functional.one_hot(owners, len(forms[index])).T.float()
                    vectors[index] = (weights @ state[1:-1] / weights.sum(1, keepdim=True).clamp(min=1)).half()
        return [vectors[index] for index in range(len(sentences))]


class Teacher(nn.Module):
    def __init__(self, sentences: list[Sentence], vectors: list[Tensor]) -> None:
        super().__init__()
        words = [word for sentence in sentences for word in sentence.words]
        self.tags = sorted({(word.word_class, word.tag) for word in words})
        self.relations = sorted({word.relation for word in words})
        sample = torch.cat(vectors[::10]).float()
        self.mean = sample.mean(0)
        self.spread = sample.std(0)
        self.narrow = nn.Linear(768, 320)
        self.wall = nn.Parameter(torch.randn(1, 1, 320))
        self.lstm = nn.LSTM(320, 192, 2, batch_first=True, bidirectional=True, dropout=0.2)
        self.tagger = nn.Linear(384 + 320, len(self.tags))
        self.views = nn.Linear(384, 4 * 160)
        self.arc = nn.Linear(160, 160)
        self.distance = nn.Embedding(41, 1, _weight=torch.zeros(41, 1))
        self.labeller = nn.Linear(3 * 160, len(self.relations))
        self.dropout = nn.Dropout(0.15)

    def forward(self, vectors: Tensor, heads: Tensor | None) -> tuple[Tensor, Tensor, Tensor]:
        """Scores of tags, of heads, and of the relations to `heads` or else to the best heads."""
        inputs = self.narrow(self.dropout((vectors.float() - self.mean) / self.spread))
        inputs = torch.cat([self.wall.expand(len(inputs), 1, -1), inputs], 1)
        states = self.dropout(self.lstm(inputs)[0])
        tags = self.tagger(torch.cat([states, inputs], -1))[:, 1:]
        child, parent, labelled, labelling = nn.functional.leaky_relu(self.views(states), 0.1).chunk(4, -1)
        places = torch.arange(states.shape[1])
        offsets = places[None, :] - places[1:, None]
        arcs = self.arc(child[:, 1:]) @ parent.transpose(1, 2) + self.distance(offsets.clamp(-20, 20) + 20)[..., 0]
        arcs = arcs.masked_fill(offsets == 0, -1e4)
        chosen = arcs.argmax(-1) if heads is None else heads
        above = labelling.gather(1, chosen[..., None].expand(-1, -1, 160))
        below = labelled[:, 1:]
        return tags, arcs, self.labeller(torch.cat([below, above, below * above], -1))

    def loss(self, sentences: list[Sentence], vectors: Tensor) -> Tensor:
        rows = [sentence.words for sentence in sentences]
        tags = torch.tensor([[self.tags.index((word.word_class, word.tag)) for word in row] for row in rows])
        heads = torch.tensor([[word.head for word in row] for row in rows])
        relations = torch.tensor([[self.relations.index(word.relation) for word in row] for row in rows])
        total = torch.zeros(())
        for scores, wanted in zip(self(vectors, heads), (tags, heads, relations), strict=True):
            total = total + nn.functional.cross_entropy(scores.flatten(0, 1), wanted.flatten(), reduction="sum")
        return total / BATCH_WORDS

    def label(self, sentences: list[Sentence], vectors: list[Tensor]) -> None:
        self.eval()
        for batch in batches(sentences, 2000):
            with torch.no_grad():
                scores = self(torch.stack([vectors[index] for index in batch]), None)
            tags, heads, relations = (part.argmax(-1).tolist() for part in scores)
            for row, index in enumerate(batch):
                for at, word in enumerate(sentences[index].words):
                    word.word_class, word.tag = self.tags[tags[row][at]]
                    word.head = heads[row][at]
                    word.relation = self.relations[relations[row][at]]


def train(sentences: list[Sentence], vectors: list[Tensor]) -> Teacher:
    teacher = Teacher(sentences, vectors)
    plan = [batch for _ in range(PASSES) for batch in batches(sentences, BATCH_WORDS)]
    optimiser = torch.optim.AdamW(teacher.parameters(), betas=(0.9, 0.95), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, 0.002, total_steps=len(plan), pct_start=0.08, anneal_strategy="linear", cycle_momentum=False)
    for step, batch in enumerate(plan):
        loss = teacher.loss([sentences[index] for index in batch], torch.stack([vectors[index] for index in batch]))
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(teacher.parameters(), 2.0)
        optimiser.step()
        schedule.step()
        if step % 500 == 0:
            print(f"batch {step} of {len(plan)}", file=sys.stderr)
    return teacher


def report(teacher: Teacher, treebank: Path, vectors: list[Tensor]) -> None:
    gold = read_conllu(treebank)[::HELD_OUT_EVERY]
    found = read_conllu(treebank)[::HELD_OUT_EVERY]
    teacher.label(found, vectors[::HELD_OUT_EVERY])
    pairs = [pair for a, b in zip(gold, found, strict=True) for pair in zip(a.words, b.words, strict=True)]
    attached = [(a, b) for a, b in pairs if a.head == b.head]
    labelled = sum(a.relation == b.relation for a, b in attached)
    print(f"held out: UAS {len(attached) / len(pairs):.1%}, LAS {labelled / len(pairs):.1%}", file=sys.stderr)


def add_tags(teacher: Teacher, encoder: Encoder, path: Path) -> list[Sentence]:
    """A treebank without Penn tags keeps its trees and word classes, and gets the teacher's tags."""
    gold = read_conllu(path)
    found = read_conllu(path)
    teacher.label(found, encoder.encode(found))
    for sentence, labelled in zip(gold, found, strict=True):
        for word, guess in zip(sentence.words, labelled.words, strict=True):
            word.tag = "NNP" if word.word_class == "PROPN" else guess.tag
    return gold


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("treebank", type=Path, help="CoNLL-U to train the teacher on")
    cli.add_argument("output", type=Path, help="a folder, for one CoNLL-U file for each text")
    cli.add_argument("texts", type=Path, nargs="+", help="one sentence a line, or CoNLL-U that lacks only Penn tags")
    args = cli.parse_args()
    random.seed(1)
    torch.manual_seed(1)
    args.output.mkdir(parents=True, exist_ok=True)

    encoder = Encoder()
    sentences = read_conllu(args.treebank)
    vectors = encoder.encode(sentences)
    taught = [index for index in range(len(sentences)) if index % HELD_OUT_EVERY != 0]
    teacher = train([sentences[index] for index in taught], [vectors[index] for index in taught])
    report(teacher, args.treebank, vectors)

    for path in args.texts:
        if path.suffix == ".conllu":
            labelled = add_tags(teacher, encoder, path)
        else:
            labelled = read_raw(path)
            teacher.label(labelled, encoder.encode(labelled))
        # Heads are chosen one by one, so they fail to make a tree just where the teacher is in doubt.
        trees = [as_conllu(sentence) for sentence in labelled if is_tree(sentence)]
        (args.output / f"{path.stem}.conllu").write_text("".join(trees), encoding="utf-8")
        print(f"{path.name}: {len(trees)} trees of {len(labelled)} sentences", file=sys.stderr)


if __name__ == "__main__":
    main()
