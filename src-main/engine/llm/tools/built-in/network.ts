// The server's tools that use the web.
import { textArgument, wholeArgument } from '../define';
import { mocked } from '../mocked';

const count = wholeArgument.optional();
const query = textArgument;
const url = textArgument;
const pdfLocation = textArgument.describe('The address of the PDF file.');
const place = { city: textArgument, units: textArgument.optional() };

export const webSearch = [
  mocked('searchWeb', 'Searches the web.', { query, maxResults: count }),
  mocked('searchNews', 'Searches the web for news.', { query, maxResults: count }),
  mocked('searchWikipedia', 'Searches Wikipedia.', { query }),
];

export const webScraper = [
  mocked('extractWebPageText', 'Gives the text of a web page.', { url }),
  mocked('extractLinks', 'Lists the links of a web page.', { url, maxLinks: count }),
  mocked('extractWithSelector', 'Gives the parts of a web page that a CSS selector finds.', {
    url,
    cssSelector: textArgument,
  }),
  mocked('extractMetadata', 'Gives the title, description and keywords of a web page.', { url }),
];

export const pdfReader = [
  mocked('extractTextFromPdf', 'Gives the text of a PDF file.', { pdfLocation }),
  mocked('extractTextFromPdfPages', 'Gives the text of some pages of a PDF file.', {
    pdfLocation,
    startPage: wholeArgument,
    endPage: wholeArgument,
  }),
  mocked('getPdfInfo', 'Gives the title, author and length of a PDF file.', { pdfLocation }),
];

export const weather = [
  mocked('getCurrentWeather', 'Tells the weather in a city now.', place),
  mocked('getWeatherForecast', 'Tells the weather in a city for the next days.', { ...place, days: count }),
];
