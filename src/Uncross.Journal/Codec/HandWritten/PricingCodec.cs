using Uncross.Market;

namespace Uncross.Journal;

/// <summary>This is written by hand because a price that equals the working price is left out.</summary>
internal static class PricingCodec
{
    public static void Write(WireWriter wire, int field, in Pricing pricing)
    {
        var start = wire.Begin(field);
        wire.NumberUnlessZero(PricingField.Working, pricing.Working.Units);
        if (pricing.ShownPrice != pricing.Working)
        {
            wire.Number(PricingField.ShownPrice, pricing.ShownPrice.Units);
        }

        if (pricing.Cap != pricing.Working)
        {
            wire.Number(PricingField.Cap, pricing.Cap.Units);
        }

        wire.End(start);
    }

    public static Pricing Read(ReadOnlySpan<byte> bytes)
    {
        var working = Price.Zero;
        Price? shown = null;
        Price? cap = null;
        var message = new WireMessage(bytes);
        while (message.MoveNext())
        {
            switch (message.Field)
            {
                case PricingField.Working:
                    working = new Price(message.Number);
                    break;
                case PricingField.ShownPrice:
                    shown = new Price(message.Number);
                    break;
                case PricingField.Cap:
                    cap = new Price(message.Number);
                    break;
            }
        }

        return new Pricing(working, shown ?? working, cap ?? working);
    }
}
