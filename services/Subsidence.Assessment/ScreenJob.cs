using Google.Protobuf;
using Subsidence.Assessment.Geography;
using Subsidence.Assessment.Screening;
using Subsidence.Jobs;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Assessment;

/// <summary>A screening as a job: a resolution for each borehole's column, then the parcels in chunks.</summary>
public static class ScreenJob
{
    private const int PilotSamples = 64;

    // Samples of all scenarios in a chunk: about half a second.
    private const int ChunkSamples = 51_200;

    /// <exception cref="InvalidInputException">With every fault that is not one parcel's own.</exception>
    public static IJob Create(ScreenRequest request)
    {
        var city = new City(request);
        var parcels = request.Parcels.Features;
        int[] chosen =
        [
            .. Enumerable.Range(0, parcels.Count)
                .Where(index => request.Export.Count == 0 || request.Export.Contains(City.NameOf(parcels[index], index))),
        ];
        int size = Math.Max(1, ChunkSamples / (city.Samples * city.Scenarios.Count));
        var planning = new Stage(
            "Sizing the boreholes' columns",
            Math.Max(1, city.Columns.Count),
            (_, index, cancellation) => city.Columns.Count == 0
                ? ByteString.Empty
                : city.Columns[index].Source.Plan(Pilot(city, city.Columns[index]), cancellation));
        var screening = new Stage($"Screening {chosen.Length} parcels", (chosen.Length + size - 1) / size, (outputs, chunk, cancellation) =>
        {
            var screener = new ParcelScreener(city, outputs[planning]);
            var part = new ScreenResult();
            foreach (int index in chosen.AsSpan(chunk * size, Math.Min(size, chosen.Length - (chunk * size))))
            {
                cancellation.ThrowIfCancellationRequested();
                part.Parcels.Add(screener.Screen(parcels[index], index));
            }

            return Pack(screener.Totals, part);
        })
        {
            Needs = [planning],
            Fold = () => new Gathering(city),
        };
        return new StagedJob([planning, screening], screening.ChunkCount == 1, (outputs, _) =>
        {
            var all = new Gathering(city);
            all.Add(outputs[screening][0]);
            CityAccount.Complete(all.Result, city, all.Totals);
            return all.Result;
        });
    }

    private static ByteString Pack(CityTotals totals, ScreenResult parcels) => Packing.Pack(writer =>
    {
        totals.Write(writer);
        writer.Flush();
        parcels.WriteTo(writer.BaseStream);
    });

    /// <summary>
    /// Places round the borehole under every scenario, whatever parcels there are, so that exporting one changes nothing.
    /// </summary>
    private static Batch Pilot(City city, BoreholeColumn column)
    {
        var batch = new Batch(column.InputCount, 0, PilotSamples);
        batch.Reset(PilotSamples);
        List<Measurement> scratch = [];
        for (int row = 0; row < PilotSamples; row++)
        {
            // A sunflower's spiral, out to half the borehole's reach.
            double radius = City.BoreholeReachM / 2 * Math.Sqrt((double)row / PilotSamples), angle = 2.39996 * row;
            var spot = new Spot(column.At.X + (radius * Math.Cos(angle)), column.At.Y + (radius * Math.Sin(angle)));
            double Draw(Chances.Purpose purpose) => city.Chances.For(purpose)[row % city.Samples];
            column.Set(
                batch,
                row,
                [.. column.Aquifers.Select(aquifer => city.Heads!.At(aquifer, spot))],
                column.StretchTo(city.Bedrock?.At(spot, City.BedrockReachM, scratch)),
                LocalForecast.ShareOf(city.Scenarios[row % city.Scenarios.Count], Draw(Chances.Purpose.Future)),
                Draw(Chances.Purpose.LocalTrend),
                Draw(Chances.Purpose.Permeability));
        }

        return batch;
    }

    private sealed class Gathering(City city) : IFold
    {
        public CityTotals Totals { get; } = new(city.Scenarios.Count, city.Samples);

        public ScreenResult Result { get; } = new();

        public void Add(ByteString chunk)
        {
            using var reader = Packing.Open(chunk);
            Totals.Merge(reader);
            Result.MergeFrom(reader.BaseStream);
        }

        public ByteString ToBytes() => Pack(Totals, Result);
    }
}
