using Dapper;
using Google.Protobuf;
using Microsoft.Data.Sqlite;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

public sealed class SqliteRunStoreTests : IDisposable
{
    private static readonly ByteString Chunk = ByteString.CopyFromUtf8("chunk");

    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Fact]
    public async Task SaveChunk_Twice_CountsOnceAndKeepsTheFirst()
    {
        var round = await BeginAsync();

        await _disk.Store.SaveChunkAsync(round, 1, Chunk);
        await _disk.Store.SaveChunkAsync(round, 0, ByteString.Empty);
        await _disk.Store.SaveChunkAsync(round, 1, ByteString.Empty);

        Assert.Equal(2, (await _disk.Store.FindAsync(round.RunId))!.Run.Progress.CompletedChunks);
        Assert.Equal([ByteString.Empty, Chunk], await _disk.Store.ReadChunksAsync(round, 0, 10));
    }

    [Fact]
    public async Task SaveChunk_OfAnotherRoundOrVersion_IsRefused()
    {
        var round = await BeginAsync();

        Assert.False(await _disk.Store.SaveChunkAsync(round with { Number = 1 }, 0, Chunk));
        Assert.False(await _disk.Store.SaveChunkAsync(round with { Version = "2" }, 0, Chunk));
        Assert.Empty(await _disk.Store.ListSavedChunksAsync(round));
    }

    [Fact]
    public async Task End_Twice_KeepsTheFirstEndingAndNoChunks()
    {
        var round = await BeginAsync();
        await _disk.Store.SaveChunkAsync(round, 0, Chunk);

        Assert.True(await _disk.Store.EndAsync(round.RunId, RunEnding.Cancelled, DateTimeOffset.UnixEpoch));
        Assert.False(await _disk.Store.EndAsync(round.RunId, RunEnding.Succeeded(new()), DateTimeOffset.UnixEpoch));

        Assert.False(await _disk.Store.SaveChunkAsync(round, 1, Chunk));
        Assert.Equal(RunState.Cancelled, (await _disk.Store.FindAsync(round.RunId))!.Run.State);
        Assert.Equal(0, Sql(_disk.Path, "SELECT count(*) FROM chunks"));
    }

    [Fact]
    public void Open_AStoreInUse_SaysSo() => Assert.Contains("in use", RefusalOf(_disk.Path));

    [Fact]
    public void Open_AStoreOfALaterVersion_SaysSo()
    {
        string path = _disk.Path + "2";
        new SqliteRunStore(path).Dispose();
        Sql(path, "PRAGMA user_version = 999");

        Assert.Contains("later version", RefusalOf(path));
    }

    [Fact]
    public void Open_OtherFiles_LeavesThemAlone()
    {
        string text = _disk.Path + ".txt", database = _disk.Path + ".sqlite";
        File.WriteAllText(text, "A study that was named by mistake.");
        Sql(database, "CREATE TABLE boreholes (name)");
        byte[] before = File.ReadAllBytes(database);

        Assert.Contains("not a database", RefusalOf(text));
        Assert.Contains("another program's", RefusalOf(database));
        Assert.Equal("A study that was named by mistake.", File.ReadAllText(text));
        Assert.Equal(before, File.ReadAllBytes(database));
    }

    private static string RefusalOf(string path) => Assert.Throws<StoreUnusableException>(() => new SqliteRunStore(path)).Message;

    private static int Sql(string path, string statement)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        return connection.ExecuteScalar<int>(statement);
    }

    private async Task<RoundKey> BeginAsync() => new((await _disk.Desk().StartAsync("", new ToyJob().Calculation, default)).Id, "1", 0);
}
