namespace Uncross.Market.Tests;

public class SearchTreeTests
{
    [Fact]
    public void It_answers_as_a_sorted_list_does()
    {
        var random = new Random(1);
        var tree = new SearchTree<string>();
        var list = new SortedDictionary<long, Measures>();
        for (var step = 0; step < 5000; step++)
        {
            var key = random.Next(300);
            var measures = new Measures(random.Next(100), random.Next(50), random.Next(50));
            var included = random.Next(3) > 0;
            tree.Include(key, $"{key}", measures, included);
            list.Remove(key);
            if (included)
            {
                list.Add(key, measures);
            }

            var from = random.Next(300);
            var size = random.Next(20);
            var hurdle = random.Next(20);
            var passing = list.Where(
                item => item.Key > from && item.Value.Minimum <= size && item.Value.Hurdle <= hurdle);
            Assert.Equal(passing.Select(item => $"{item.Key}").FirstOrDefault(), tree.FirstAfter(from, size, hurdle));
            Assert.Equal(list.Where(item => item.Key <= from).Sum(item => item.Value.Qty), tree.QtyThrough(from));
        }

        Assert.Equal(list.Keys.Select(key => $"{key}"), tree.Ascending);
    }
}
