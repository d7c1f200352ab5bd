using Google.Protobuf;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Residuals;
using Subsidence.Jobs;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>Where the search for each member of an ensemble sets out from.</summary>
/// <param name="Likeliest">The scores of greatest posterior density.</param>
/// <param name="Sizes">For each member, the sizes of each record's errors.</param>
internal sealed record Centre(Resolution Resolution, double[] Likeliest, ErrorSizes[][] Sizes)
{
    public static Centre FromBytes(ByteString bytes)
    {
        using var reader = Packing.Open(bytes);
        var resolution = Resolution.FromBytes(ByteString.CopyFrom(reader.ReadBytes(reader.ReadInt32())));
        ErrorSizes[] ReadSizes() =>
            [.. reader.ReadNumbers().Chunk(ErrorSizes.Count).Select(size => new ErrorSizes(size[0], size[1], size[2], size[3], size[4]))];
        return new Centre(resolution, reader.ReadNumbers(), [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadSizes())]);
    }

    public ByteString ToBytes() => Packing.Pack(writer =>
    {
        var resolution = Resolution.ToBytes();
        writer.Write(resolution.Length);
        writer.Write(resolution.Span);
        writer.WriteNumbers(Likeliest);
        writer.Write(Sizes.Length);
        foreach (var member in Sizes)
        {
            writer.WriteNumbers(
                [.. member.SelectMany(size => new[] { size.Reading, size.Passing, size.PassingYears, size.Level, size.Rate })]);
        }
    });
}
