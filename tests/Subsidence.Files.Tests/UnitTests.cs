using Google.Protobuf.Reflection;
using Subsidence.Files.Units;

namespace Subsidence.Files.Tests;

public sealed class UnitTests
{
    // Factors from NIST Special Publication 811, appendix B, to the seven digits that it gives.
    [Theory]
    [InlineData("40 ft", "m", 12.192)]
    [InlineData("6in", "mm", 152.4)]
    [InlineData("1,5 km", "m", 1500)]
    [InlineData("۱۲٫۵ متر", "m", 12.5)]
    [InlineData("1.2 kgf/cm2", "kPa", 1.2 * 98.0665)]
    [InlineData("1 kg/cm²", "kPa", 98.0665)]
    [InlineData("30 MPa", "kPa", 30000)]
    [InlineData("5 N/mm^2", "kPa", 5000)]
    [InlineData("1 psi", "kPa", 6.894757)]
    [InlineData("1 ksf", "kPa", 47.88026)]
    [InlineData("1 tsf", "kPa", 2 * 47.88026)]
    [InlineData("1 pcf", "kN/m3", 0.1570875)]
    [InlineData("1.9 g/cm3", "kN/m3", 1.9 * 9.80665)]
    [InlineData("2 Mg/m3", "kN/m3", 2 * 9.80665)]
    [InlineData("1e-7 cm/s", "m/day", 8.64e-5)]
    [InlineData("1e-9 m s-1", "m/day", 8.64e-5)]
    [InlineData("2e-4 1/ft", "1/m", 2e-4 / 0.3048)]
    [InlineData("100 per yd3", "1/m3", 100 / 0.7645549)]
    [InlineData("50 cm per year", "m/year", 0.5)]
    [InlineData("1 gpm", "m3/day", 6.309020e-5 * 86400)]
    [InlineData("18 months", "years", 1.5)]
    [InlineData("1 kip ft", "kN m", 1.355818)]
    [InlineData("30°", "deg", 30)]
    [InlineData("5 %", null, 0.05)]
    [InlineData("2 mm/m", null, 0.002)]
    [InlineData("1/250", null, 0.004)]
    public void Quantity_InAnotherUnit_IsConverted(string written, string? unit, double expected)
    {
        Assert.True(Quantity.TryRead(written, unit is null ? null : Unit.Parse(unit), out double value, out string problem), problem);
        Close.To(expected, value, 5e-7);
    }

    [Theory]
    [InlineData("30,000", "may be 30000 or 30")]
    [InlineData("3 kPa", "cannot be converted to m")]
    [InlineData("3 ton", "not a known unit")]
    [InlineData("5 ft 6 in", "")]
    [InlineData("10-20", "must be a number")]
    [InlineData("1e999", "must be a number")]
    [InlineData(".nan", "must be a number")]
    public void Quantity_InDoubt_IsRefused(string written, string cause)
    {
        Assert.False(Quantity.TryRead(written, Unit.Metre, out _, out string problem));
        Assert.Contains(cause, problem);
    }

    [Fact]
    public void FieldUnit_OfEveryRequestField_IsKnownWhereItsNameHasOne()
    {
        HashSet<MessageDescriptor> seen = [];
        IEnumerable<FieldDescriptor> Within(MessageDescriptor type) => !seen.Add(type) ? [] : type.Fields.InDeclarationOrder()
            .SelectMany(field => field.FieldType == FieldType.Message ? Within(field.MessageType) : [field]);

        var units = Within(Calculation.Descriptor).Where(field => field.FieldType == FieldType.Double)
            .ToLookup(field => field.Name, FieldUnit.Of);

        Assert.Equal("kN/m3", units["unit_weight_kn_per_m3"].First()!.Name);
        Assert.Equal("1/m3", units["raft_per_m3"].First()!.Name);
        Assert.Null(units["report_years"].First());
        Assert.All(units.Where(field => field.Key.Contains("_per_") || field.Key.EndsWith("_m", StringComparison.Ordinal)), field =>
            Assert.NotNull(field.First()));
    }
}
