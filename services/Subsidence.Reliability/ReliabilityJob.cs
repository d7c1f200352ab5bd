using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Methods;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Reliability;

/// <summary>A reliability analysis as a job. A round's plan is its work, and its carry the record of the rounds before it.</summary>
public sealed class ReliabilityJob : IJob
{
    private const double SmallSeconds = 2;

    private readonly Study _study;

    private ReliabilityJob(Study study) => _study = study;

    public bool IsSmall => _study.IsFormula
        && _study.SecondsPerRun * (_study.Methods.Sum(LikelyRuns) + (_study.SensitivitySamples * (_study.Dimension + 2.0))) <= SmallSeconds;

    public Round FirstRound => ((Outcome.NextRound)Pass([])).Round;

    /// <param name="jobs">Makes the calculations that serve as models.</param>
    /// <param name="offers">Faster models, tried in order before a calculation is run whole for each sample.</param>
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(ReliabilityRequest request, JobCatalog jobs, params FastModel[] offers) =>
        new ReliabilityJob(new Study(request, jobs, offers));

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
    {
        var order = Work.Unpack<Order>(round.Plan);
        return order.Work.RunChunk(new Evaluator(_study, ByteString.CopyFrom(order.ModelPlan), cancellation), index);
    }

    public IMerge BeginMerge(Round round) => new Merge(this, Work.Unpack<Order>(round.Plan).Work, round.Carry);

    private double LikelyRuns(ReliabilityMethod method) => _study.Target switch
    {
        _ when method.RunsCorners() => Math.Min(CornerRules.Runs(_study, method, [.. Enumerable.Range(0, _study.Dimension)]), 1 << 25),
        null => _study.Samples!.Value * (method == ReliabilityMethod.SubsetSimulation ? 20.0 : 1),
        double target =>
            Math.Min(_study.Budget, method.SamplesPlainly() ? double.MaxValue : (3000 / (target * target)) + (_study.Samples ?? 0)),
    };

    private Outcome Pass(List<ByteString> record)
    {
        var inquiry = new Inquiry(_study, record);
        var analysis = Analyst.AnalyseAsync(inquiry);
        if (inquiry.Awaited is not { } work)
        {
            return new Outcome.Finished(analysis.GetAwaiter().GetResult());
        }

        return new Outcome.NextRound(new Round(record.Count, work.Stage(), work.ChunkCount(_study))
        {
            Plan = Work.Pack(new Order(work, inquiry.ModelPlan)),
            Carry = Packing.Pack(writer => record.ForEach(round =>
            {
                writer.Write(round.Length);
                writer.Write(round.Span);
            })),
        });
    }

    private sealed record Order(Work Work, byte[] ModelPlan);

    private sealed class Merge(ReliabilityJob job, Work work, ByteString carry) : IMerge
    {
        private object? _sum;

        public void Add(ByteString chunk) => _sum = work.Fold(_sum, chunk);

        public Outcome Finish(CancellationToken cancellation)
        {
            List<ByteString> record = [];
            using var reader = Packing.Open(carry);
            while (reader.BaseStream.Position < carry.Length)
            {
                record.Add(ByteString.CopyFrom(reader.ReadBytes(reader.ReadInt32())));
            }

            return job.Pass([.. record, Work.Pack(_sum)]);
        }
    }
}
