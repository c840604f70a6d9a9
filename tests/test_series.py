"""Jobs in a row, each cut from the rack that the last one wrote."""
import csv
import random
from collections import Counter

from support.command import CommandTest

BAR, KERF, KEEP = 6000, 4, 500


class Series(CommandTest):
    def rack(self):
        """The counted stock by length."""
        counts = Counter()
        with (self.folder / "rack.csv").open(encoding="utf-8-sig") as file:
            for length, count, *_ in list(csv.reader(file))[1:]:
                if count != "unlimited":
                    counts[int(length)] += int(count)
        return +counts

    def test_every_millimetre_is_a_piece_kerf_scrap_or_on_the_rack(self):
        draw = random.Random(1)
        self.write("rack.csv", f"length,quantity\n{BAR},unlimited\n2400,2\n")
        start = self.rack()
        expected = Counter(start)
        lengths = Counter()
        for job in range(20):
            rows = {draw.randrange(300, 2800): draw.randint(1, 2) for _ in range(2)}
            lines = [f"{length},{count}\n" for length, count in rows.items()]
            self.write("job.csv", "length,quantity\n" + "".join(lines))
            plan = self.plan("--stock-file", "rack.csv", "--stock-out", "left.csv", "--exact",
                             "--kerf", KERF, "--keep-offcuts", KEEP,
                             *["--offcuts-first"] * (job % 2), "job.csv")
            (self.folder / "left.csv").replace(self.folder / "rack.csv")
            lengths["pieces"] += sum(length * count for length, count in rows.items())
            lengths["waste"] += plan["waste"]
            for pattern in plan["patterns"]:
                self.account(pattern, plan["stocks"][pattern["stock"]]["length"], lengths, expected)
            self.assertEqual(self.rack(), +expected)
            self.assertFalse(-expected)

        def total(rack):
            return sum(length * count for length, count in rack.items())

        gone = lengths["pieces"] + lengths["kerf"] + lengths["scrap"]
        self.assertEqual(total(start) + lengths["bought"], gone + total(self.rack()))
        self.assertEqual(lengths["waste"], lengths["kerf"] + lengths["scrap"])
        self.assertGreater(lengths["from the rack"], total(start))

    def account(self, pattern, stock, lengths, rack):
        """Books one run from its cuts alone."""
        count = pattern["count"]
        if stock == BAR:
            lengths["bought"] += count * stock
        else:
            lengths["from the rack"] += count * stock
            rack[stock] -= count
        left = stock - sum(cut["length"] * cut["pieces"] for cut in pattern["cuts"])
        kerf = min(left, KERF * sum(cut["pieces"] for cut in pattern["cuts"]))
        lengths["kerf"] += count * kerf
        if left - kerf >= KEEP:
            rack[left - kerf] += count
        else:
            lengths["scrap"] += count * (left - kerf)
