using System.Runtime.InteropServices;
using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>
/// A slope's safety factor as a fast model for reliability. The pilot samples are searched in full, and show where slips can be
/// critical. Every other sample refines the best of those places, so its slip still moves with its inputs.
/// </summary>
public sealed class SlopeModel : IModelSource
{
    private const int MostPilots = 48, MostStarts = 32;

    private readonly SlopeRequest _request;
    private readonly string[] _inputs;

    private SlopeModel(SlopeRequest request, string[] inputs) => (_request, _inputs) = (request, inputs);

    public double SecondsPerSample =>
        (_request.Circle is null ? 1e-3 : 3e-5) * (_request.HasSlices ? Math.Max(1, _request.Slices / 50.0) : 1);

    /// <inheritdoc cref="FastModel"/>
    public static IModelSource? Offer(IMessage request, string output, IReadOnlyList<Variable> variables) =>
        request is SlopeRequest slope && output == "safety_factor"
            ? new SlopeModel(slope, [.. variables.Select(variable => variable.Input)])
            : null;

    public ByteString Plan(Batch pilot, CancellationToken cancellation)
    {
        var runner = new Runner(this, []);
        List<List<Trial>> searches = [];
        int count = _request.Circle is null ? Math.Min(pilot.Count, MostPilots) : 0;
        for (int index = 0; index < count; index++)
        {
            foreach (var section in runner.SectionOf(pilot, (int)((long)index * pilot.Count / count))?.States() ?? [])
            {
                searches.Add(new SlipFinder(section).Search(SlipFinder.TrialsOf(_request), cancellation));

                // Slivers may fill a whole search, and a deep slip overtake them in another sample.
                searches.AddRange(
                    index == 0 ? [new SlipFinder(section, section.ScaleM / 2).Search(SlipFinder.DefaultTrials, cancellation)] : []);
            }
        }

        // Every pilot's critical slip comes before any pilot's lesser ones.
        List<Trial> starts = [];
        foreach (var (_, trial) in searches.SelectMany(found => found.Index()).OrderBy(entry => entry.Index))
        {
            if (starts.Count < MostStarts && !starts.Exists(start => AreAlike(start, trial, 0.06)))
            {
                starts.Add(trial);
            }
        }

        double[] numbers = [.. starts.SelectMany(start => new[] { start.Family, start.Entry, start.Exit, start.Bulge })];
        return ByteString.CopyFrom(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    public IBatchModel Create(ByteString plan) => new Runner(
        this, [.. MemoryMarshal.Cast<byte, double>(plan.Span).ToArray().Chunk(4)
            .Select(four => new Trial((int)four[0], four[1], four[2], four[3]))]);

    private static bool AreAlike(Trial one, Trial other, double share) =>
        one.Family == other.Family && Math.Abs(one.Bulge - other.Bulge) < 2 * share
        && Math.Max(Math.Abs(one.Entry - other.Entry), Math.Abs(one.Exit - other.Exit)) < share * Math.Abs(one.Exit - one.Entry);

    private sealed class Runner : IBatchModel
    {
        private readonly SlopeRequest _request;
        private readonly NumberField[] _fields;
        private readonly Trial[] _starts;

        public Runner(SlopeModel model, Trial[] starts)
        {
            (_request, _starts) = (model._request.Clone(), starts);
            _fields = Array.ConvertAll(model._inputs, input => FieldPath.TryFindNumber(_request, input, out var field, out string problem)
                ? field
                : throw new ArgumentException(problem, nameof(model)));
        }

        public int OutputCount => 1;

        public SlopeGeometry? SectionOf(Batch batch, int sample)
        {
            for (int variable = 0; variable < _fields.Length; variable++)
            {
                _fields[variable].Value = batch.Input(variable)[sample];
            }

            return SlopeGeometry.Read(_request, new Faults());
        }

        public void Evaluate(Batch batch, CancellationToken cancellation)
        {
            for (int sample = 0; sample < batch.Count; sample++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (batch.FailureOf(sample) is not null)
                {
                    continue;
                }

                var section = SectionOf(batch, sample);
                double factor = section is null ? double.NaN : section.States().Min(state => SafetyFactor(state, cancellation));
                batch.Output(0)[sample] = double.IsFinite(factor) ? factor : 0;
                if (!double.IsFinite(factor))
                {
                    batch.Fail(sample, section is null ? "the section broke a rule between its fields" : "no slip was possible");
                }
            }
        }

        private double SafetyFactor(SlopeGeometry section, CancellationToken cancellation)
        {
            if (_request.Circle is { } circle)
            {
                var slicer = new Slicer(section);
                return GivenCircle.Of(circle, section, slicer) is { } slip && slicer.Cut(slip, 0)
                    ? slicer.SafetyFactor(section.Method)
                    : double.NaN;
            }

            var finder = new SlipFinder(section);
            var tried = _starts.Select(finder.TryNear).Where(trial => double.IsFinite(trial.SafetyFactor))
                .OrderBy(trial => trial.SafetyFactor).ToList();
            if (tried.Count == 0)
            {
                return finder.Search(SlipFinder.TrialsOf(_request), cancellation) is [var found, ..] ? found.SafetyFactor : double.NaN;
            }

            // A different slip that is nearly as bad may overtake once it is refined.
            var rivals = tried.Where(trial => trial.SafetyFactor < 1.1 * tried[0].SafetyFactor && !AreAlike(tried[0], trial, 0.25)).Take(1);
            return rivals.Prepend(tried[0]).Min(start => finder.Refine(start, 0.04, 1e-3, cancellation).SafetyFactor);
        }
    }
}
