using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>How finely a column is solved.</summary>
/// <param name="Cells">For each bed.</param>
/// <param name="StepDensity">Steps for each factor e in the time since the heads last turned.</param>
/// <param name="CellSplit">Cuts every cell into this many, so that a comparison is between exact multiples.</param>
/// <param name="StepSplit">Likewise for steps.</param>
internal sealed record Resolution(IReadOnlyList<int> Cells, double StepDensity, int CellSplit = 1, int StepSplit = 1)
{
    /// <summary>How many times the tolerance an iteration may leave for the next step to make up.</summary>
    public double IterationSlack { get; init; } = 1;

    /// <summary>A factor on the density of the steps that lead to each stop. Empty for none.</summary>
    public double[] StepShares { get; init; } = [];

    /// <summary>A factor on the subsidence at each stop, which takes out the error that all samples share. Empty for none.</summary>
    public double[] Corrections { get; init; } = [];

    public Resolution Doubled => this with { CellSplit = 2 * CellSplit, StepSplit = 2 * StepSplit };

    public static Resolution FromBytes(ByteString bytes)
    {
        using var reader = Packing.Open(bytes);
        int[] cells = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadInt32())];
        return new Resolution(cells, reader.ReadDouble(), reader.ReadInt32(), reader.ReadInt32())
        {
            IterationSlack = reader.ReadDouble(),
            StepShares = reader.ReadNumbers(),
            Corrections = reader.ReadNumbers(),
        };
    }

    public ByteString ToBytes() => Packing.Pack(writer =>
    {
        writer.Write(Cells.Count);
        foreach (int count in Cells)
        {
            writer.Write(count);
        }

        writer.Write(StepDensity);
        writer.Write(CellSplit);
        writer.Write(StepSplit);
        writer.Write(IterationSlack);
        writer.WriteNumbers(StepShares);
        writer.WriteNumbers(Corrections);
    });
}
