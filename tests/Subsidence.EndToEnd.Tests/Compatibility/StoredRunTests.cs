using System.Diagnostics;
using System.IO.Compression;
using System.Security.Cryptography;
using Google.Protobuf;
using Npgsql;
using Subsidence.Cli.Verbs;
using Subsidence.Cluster;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Files;
using Subsidence.Files.Starters;
using Subsidence.Host;
using Subsidence.Reports;

namespace Subsidence.EndToEnd.Tests.Compatibility;

/// <summary>
/// Each folder of tests/baselines/stores holds a release's starter studies, and both kinds of store after it ran them. Every later
/// version must open them whole.
/// </summary>
public sealed class StoredRunTests
{
    private static readonly string Stores = Baseline.PathOf("stores");
    private static readonly string Newest = Path.Combine(Stores, Core.Explanations.Origin.ProductVersion);

    private static string[] Releases => Directory.GetDirectories(Stores);

    [Fact]
    public async Task Sqlite_OfEveryRelease_OpensWhole()
    {
        using var scratch = new ScratchFolder();
        if (MustRecord("sqlite.db.gz"))
        {
            using (var served = await Served.StartAsync(scratch.PathOf("new.db")))
            {
                await RecordAsync(served, "sqlite.txt");
                await served.Process.InterruptAsync();
            }

            Zip(scratch.PathOf("new.db"), Path.Combine(Newest, "sqlite.db.gz"));
        }

        foreach (string release in Releases)
        {
            string store = Unzip(Path.Combine(release, "sqlite.db.gz"), scratch.PathOf($"{Path.GetFileName(release)}.db"));
            using var served = await Served.StartAsync(store);
            await ExpectAsync(served, Path.Combine(release, "sqlite.txt"));
        }
    }

    [FactNeeding("postgres", "pg_dump", "psql", "redis-server")]
    public async Task Postgres_OfEveryRelease_OpensWhole()
    {
        using var scratch = new ScratchFolder();
        await using var cluster = new LocalCluster();
        await cluster.StartServersAsync();
        if (MustRecord("postgres.sql.gz"))
        {
            using (await cluster.StartAsync("worker", workers: 2))
            {
                await RecordAsync(await cluster.StartAsync("runs"), "postgres.txt");
            }

            await RunAsync("pg_dump", cluster.Database, "--no-owner", "--no-privileges", "--file", scratch.PathOf("new.sql"));
            Zip(scratch.PathOf("new.sql"), Path.Combine(Newest, "postgres.sql.gz"));
        }

        foreach (string release in Releases)
        {
            string database = cluster.Variables["SUBSIDENCE_POSTGRES"] = await cluster.Postgres.CreateDatabaseAsync();
            string dump = Unzip(Path.Combine(release, "postgres.sql.gz"), scratch.PathOf("dump.sql"));
            await RunAsync("psql", database, "--quiet", "--set", "ON_ERROR_STOP=1", "--file", dump);
            using var served = await cluster.StartAsync("runs");
            await ExpectAsync(served, Path.Combine(release, "postgres.txt"));
        }
    }

    [Fact]
    public void Studies_OfEveryRelease_AreStillRead_AndEveryKindHasOne()
    {
        foreach (string kind in Baseline.IsRecording ? Starter.Kinds.Where(kind => MustRecord($"{kind}.yaml")) : [])
        {
            File.WriteAllText(Path.Combine(Newest, $"{kind}.yaml"), Starter.Text(kind));
        }

        var studies = Releases.SelectMany(release => Directory.GetFiles(release, "*.yaml")).ToLookup(Path.GetFileNameWithoutExtension);

        Assert.Empty(StudyKinds.All.Keys.Except(studies.Select(study => study.Key)));
        Assert.All(studies.SelectMany(paths => paths), path => RequestCheck.ThrowIfRefused(Read(path)));
    }

    // A release's files are written once.
    private static bool MustRecord(string name) =>
        Baseline.IsRecording && !File.Exists(Path.Combine(Directory.CreateDirectory(Newest).FullName, name));

    private static IMessage Read(string path) => StudyFile.Read(path, StudyKinds.All[Path.GetFileNameWithoutExtension(path)]).Request;

    private static async Task RecordAsync(Served served, string manifest)
    {
        using var scratch = new ScratchFolder();
        var runs = served.Client.Runs;
        foreach (string kind in Starter.Kinds)
        {
            await runs.WaitAsync((await runs.StartAsync(Read(scratch.Write($"{kind}.yaml", Starter.Text(kind))).ToCalculation(), kind)).Id);
        }

        var endless = Read(scratch.Write("forecast.yaml", Studies.Uncertain(100_000_000))).ToCalculation();
        await runs.CancelAsync((await runs.StartAsync(endless)).Id);
        await served.UntilAsync((await runs.StartAsync(endless, timeout: TimeSpan.FromSeconds(1))).Id, run => run.State == RunState.Failed);
        await File.WriteAllLinesAsync(Path.Combine(Newest, manifest), (await RunsOfAsync(served)).Select(Line));
    }

    private static async Task ExpectAsync(Served served, string manifest)
    {
        var runs = await RunsOfAsync(served);

        Assert.Equal(await File.ReadAllLinesAsync(manifest), runs.Select(Line));
        Assert.All(runs, run => RequestCheck.ThrowIfRefused(run.Calculation.Request()));
        Assert.All(
            runs.Where(run => run.Result is not null), run => Assert.Contains("</html>", new Report(run.Calculation, run.Result).Html()));
    }

    private static async Task<List<Run>> RunsOfAsync(Served served)
    {
        List<Run> runs = [];
        await foreach (var listed in served.Client.Runs.ListAsync())
        {
            runs.Add(await served.Client.Runs.GetAsync(listed.Id));
        }

        return runs;
    }

    // A field that this version no longer knows would be dropped, and change the hash.
    private static string Line(Run run)
    {
        static string Hash(IMessage? part) => part is null
            ? "-"
            : Convert.ToHexStringLower(
                SHA256.HashData(part.Descriptor.Parser.WithDiscardUnknownFields(true).ParseFrom(part.ToByteArray()).ToByteArray()))[..24];

        return $"{run.Id} {run.Kind} {run.State} {run.RequestId} {run.CreateTime} {run.EndTime} {Hash(run.Calculation)} {Hash(run.Result)} "
            + $"{Hash(run.Error)}";
    }

    private static async Task RunAsync(string program, string database, params string[] arguments)
    {
        var parts = new NpgsqlConnectionStringBuilder(database);
        var start = new ProcessStartInfo(
            Tool.Find(program, PostgresServer.Folders)!,
            ["--host", parts.Host!, "--port", $"{parts.Port}", "--username", parts.Username!, "--dbname", parts.Database!, .. arguments]);
        start.Environment["PGPASSWORD"] = parts.Password;
        (await Tool.RunAsync(start)).Success();
    }

    private static void Zip(string from, string to)
    {
        using var zipped = new GZipStream(File.Create(to), CompressionLevel.SmallestSize);
        zipped.Write(File.ReadAllBytes(from));
    }

    private static string Unzip(string from, string to)
    {
        using var zipped = new GZipStream(File.OpenRead(from), CompressionMode.Decompress);
        using var plain = File.Create(to);
        zipped.CopyTo(plain);
        return to;
    }
}
