using Firebox.Parallel;

namespace Firebox.Tests.Parallel;

public class ThreadTeamTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Every_item_runs_once_and_no_thread_number_is_used_twice_at_a_time(int threads)
    {
        using var team = new ThreadTeam(threads);
        var busy = new int[threads];
        for (var round = 0; round < 2000; round++)
        {
            var visits = new int[round % 23];
            team.For(visits.Length, (item, thread) =>
            {
                Assert.Equal(1, Interlocked.Increment(ref busy[thread]));
                Interlocked.Increment(ref visits[item]);
                Interlocked.Decrement(ref busy[thread]);
            });
            Assert.True(visits.All(count => count == 1));
        }
    }

    [Fact]
    public void Sleeping_threads_wake_to_work_together_and_keep_their_inner_loops()
    {
        using var team = new ThreadTeam(3);
        using var meeting = new Barrier(3);
        for (var round = 0; round < 5; round++)
        {
            Thread.Sleep(5);
            team.For(3, (_, thread) =>
            {
                Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
                team.For(2, (_, inner) => Assert.Equal(thread, inner));
                Thread.Sleep(2 * thread);
            });
        }
    }

    [Fact]
    public void Each_thread_begins_at_its_own_share_and_ends_with_the_last_items_of_others()
    {
        using var team = new ThreadTeam(2);
        using var meeting = new Barrier(2);
        List<int>[] taken = [[], []];
        team.For(6, (item, thread) =>
        {
            taken[thread].Add(item);
            if (item is 0 or 2 or 3)
                Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
            if (item == 2)
                Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
        }, starts: [0, 2, 6]);
        Assert.Equal([[0, 1, 5, 4, 3], [2]], taken);
    }

    [Fact]
    public void The_caller_gets_the_exception_of_the_lowest_item_and_the_team_goes_on()
    {
        using var team = new ThreadTeam(3);
        for (var round = 0; round < 20; round++)
        {
            var thrown = Assert.Throws<InvalidOperationException>(() => team.For(50, (item, _) =>
            {
                if (item >= 17)
                    throw new InvalidOperationException($"item {item}");
            }));
            Assert.Equal("item 17", thrown.Message);
        }
    }
}
