using QuickFix.Fields.Converters;

namespace Uncross.Fix;

/// <summary>
/// Reads numbers and times from tags. Each gives null for a tag that is absent, and refuses a bad value.
/// </summary>
internal static class TagValues
{
    public static int? SharesIn(QuickFix.FieldMap message, int tag)
    {
        if (AmountIn(message, tag) is not { } amount)
        {
            return null;
        }

        var shares = amount.Units / Amount.One;
        if (amount.Fit != Fit.Exact || amount.Units % Amount.One != 0 || Math.Abs(shares) > int.MaxValue)
        {
            throw new RefusedException(
                RejectReason.InvalidQty, $"Tag {tag} is a whole number, at most {Limits.MaxOrderQty}.");
        }

        return (int)shares;
    }

    public static Price? PriceIn(Message message, int tag) => AmountIn(message, tag) switch
    {
        null => null,
        { Fit: Fit.Exact } amount => new Price(amount.Units),
        _ => throw new RefusedException(
            RejectReason.InvalidPrice, $"Tag {tag} is a price in steps of 0.0001, at most {Price.Highest}."),
    };

    /// <summary>For a tag in which members send 0 to mean that it is absent.</summary>
    public static int? SharesUnlessZero(Message message, int tag) =>
        SharesIn(message, tag) is { } shares and not 0 ? shares : null;

    /// <summary>For a tag in which members send 0 to mean that it is absent.</summary>
    public static Price? PriceUnlessZero(Message message, int tag) =>
        PriceIn(message, tag) is { Units: not 0 } price ? price : null;

    public static Percent? MaxRemovePctIn(Message message)
    {
        if (AmountIn(message, CboeTags.MaxRemovePct) is not { } amount)
        {
            return null;
        }

        if (amount.Fit != Fit.Exact || amount.Units is < 0 or > 100 * Amount.One || amount.Units % 100 != 0)
        {
            throw new RefusedException("MaxRemovePct (9618) is from 0 to 100, in steps of 0.01.");
        }

        return new Percent((int)(amount.Units / 100));
    }

    public static DateTimeOffset? InstantIn(QuickFix.FieldMap fields, int tag) =>
        fields.Find(tag) is { } text
            ? DateTime.SpecifyKind(DateTimeConverter.ParseToDateTime(text), DateTimeKind.Utc)
            : null;

    public static TimeOfDay? ExpireTimeIn(Message message, DateOnly today)
    {
        if (InstantIn(message, Tags.ExpireTime) is not { } utc)
        {
            return null;
        }

        // The year is checked first, because a time in year 1 or 9999 cannot be converted to Eastern time.
        if (utc.Year == today.Year || utc.Year == today.AddDays(1).Year)
        {
            var (date, time) = EasternTime.At(utc);
            if (date == today)
            {
                return time;
            }
        }

        throw new RefusedException($"ExpireTime (126) is in UTC, and must fall on the venue's own day, {today:O}.");
    }

    private static Amount? AmountIn(QuickFix.FieldMap message, int tag)
    {
        if (message.Find(tag) is not { } text)
        {
            return null;
        }

        return Amount.Read(text) ?? throw new RefusedException($"Tag {tag} is not a number.");
    }
}
