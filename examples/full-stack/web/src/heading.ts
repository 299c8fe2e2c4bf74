document.querySelector("h1")!.textContent = "Sign our guestbook";

// An edit of this file takes effect without a reload, so what was typed stays.
import.meta.hot?.accept();
