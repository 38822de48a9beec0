"""A small closing-auction client that trades over HTTP. It needs only the standard library."""
from __future__ import annotations

import json
import urllib.parse
import urllib.request
from decimal import Decimal
from typing import Any


class Api:
    """One node's HTTP API. Prices are read as exact decimals."""

    def __init__(self, address: str) -> None:
        self._root = f"http://{address}/v1"
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def get(self, route: str) -> Any:
        return self._call(route, None)

    def post(self, route: str, body: object) -> Any:
        return self._call(route, json.dumps(body, default=str).encode())

    def _call(self, route: str, body: bytes | None) -> Any:
        with self._opener.open(self._root + route, body, timeout=120) as answer:
            return json.load(answer, parse_float=Decimal)


class ClosingClient:
    """Takes the other side of a symbol's closing imbalance, up to a limit on its position."""

    def __init__(self, api: Api, member: str, most_shares: int) -> None:
        self._api = api
        self._member = member
        self._most_shares = most_shares

    def offset_imbalance(self, symbol: str) -> None:
        """Sends a limit-on-close order half a percent through the published reference price."""
        update = self._api.get(f"/symbols/{urllib.parse.quote(symbol, safe='')}").get("auctionUpdate")
        imbalance = update["buyQty"] - update["sellQty"] if update else 0
        if imbalance == 0:
            return

        through = Decimal("0.995") if imbalance > 0 else Decimal("1.005")
        events = self._api.post("/commands", {
            "type": "order",
            "symbol": symbol,
            "member": self._member,
            "id": "offset",
            "side": "sell" if imbalance > 0 else "buy",
            "qty": min(abs(imbalance), self._most_shares),
            "price": round(update["referencePrice"] * through, 2),
            "tif": "close",
        })
        if events[0]["type"] == "rejected":
            raise RuntimeError(events[0]["text"])

    def position(self, symbol: str) -> tuple[int, Decimal]:
        """The shares that it holds, and the cash that it has received."""
        for held in self._api.get(f"/members/{self._member}/positions"):
            if held["symbol"] == symbol:
                return held["net"], held["cash"]
        return 0, Decimal(0)
