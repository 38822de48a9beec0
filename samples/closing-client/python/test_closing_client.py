"""Run with: UNCROSS=$PWD/scripts/uncross python3 -m unittest discover samples/closing-client/python"""
import unittest
from pathlib import Path

from closing_client import Api, ClosingClient
from venue import serve

SAMPLES = Path(__file__).resolve().parents[2]


class ClosingClientTest(unittest.TestCase):
    venue: Api

    @classmethod
    def setUpClass(cls) -> None:
        cls.venue = cls.enterClassContext(serve(
            "--symbols", str(SAMPLES / "symbols.jsonl"),
            "--crowd", "7",
            "--crowd-settings", str(SAMPLES / "closing-client" / "crowd.json"),
            "--clock", "2017-12-01T15:00:00",
            "--speed", "0",
        ))

    def setUp(self) -> None:
        self.venue.post("/reset", {})
        self.client = ClosingClient(self.venue, "FIRM1", most_shares=5000)

    def test_it_sells_into_a_buy_imbalance_at_the_closing_price(self) -> None:
        self.venue.post("/clock", {"time": "15:49:00"})
        self.client.offset_imbalance("ACME")
        self.venue.post("/clock", {"time": "16:00:00"})

        close = self.venue.get("/symbols/ACME")["officialClose"]
        self.assertEqual(self.client.position("ACME"), (-5000, 5000 * close))

    def test_it_is_too_late_after_the_cut_off(self) -> None:
        self.venue.post("/clock", {"time": "15:56:00"})

        with self.assertRaisesRegex(RuntimeError, "only late limit orders"):
            self.client.offset_imbalance("ACME")
