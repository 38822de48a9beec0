using System.Text.Json;
using System.Text.Json.Serialization;

namespace Uncross.Research;

public enum HaltEdge : byte
{
    Start,
    End,
}

/// <summary>An auction's result. One that was not held has no time, no price and no shares.</summary>
public sealed record AuctionPrint(
    TimeOfDay? Time, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] Price? Price, long Qty);

public sealed record AuctionChange(string Symbol, DateOnly Date, TradeKind Kind, AuctionPrint Was, AuctionPrint Now);

public sealed record OfficialPriceChange(string Symbol, DateOnly Date, OfficialKind Kind, Price? Was, Price? Now);

public sealed record HaltChange(string Symbol, DateOnly Date, HaltEdge Kind, TimeOfDay? Was, TimeOfDay? Now);

/// <summary>How much more a member now buys and sells, and how much more it takes in for that.</summary>
public sealed record FillsChange(string Symbol, DateOnly Date, string Member, long Bought, long Sold, decimal Cash);

/// <summary>The first events that differ, as <c>events</c> prints them.</summary>
public sealed record FirstDifference(string Symbol, DateOnly Date, TimeOfDay Time, JsonElement? Was, JsonElement? Now);

/// <summary>What differs when a journal's inputs are decided again. Whatever stays the same is left out.</summary>
public sealed class WhatIfReport
{
    public string Caveat { get; } =
        "Other traders' orders stay as they were recorded. In a real market they would have reacted.";

    /// <summary>The symbols that were decided again.</summary>
    public List<string> Symbols { get; } = [];

    public FirstDifference? FirstDifference { get; internal set; }

    public List<AuctionChange> Auctions { get; } = [];

    public List<OfficialPriceChange> OfficialPrices { get; } = [];

    public List<HaltChange> Halts { get; } = [];

    public List<FillsChange> Fills { get; } = [];
}
